package tictacwire.protocol.xmpp.rooms;

import tictacwire.game.Board;

/**
 * What a room's owner can set.
 *
 * @param first the role that moves first, or null if the owner has not said
 * @param password null for an open room
 * @param chat the address of a side chat, or nothing
 */
record RoomConfig(
        Board board,
        String first,
        String name,
        String description,
        int maxUsers,
        boolean listed,
        String anonymity,
        String password,
        boolean moderated,
        boolean allowsInvites,
        boolean membersOnly,
        String chat) {
    static final RoomConfig DEFAULT = open(20, false);

    static RoomConfig open(int size, boolean allowsInvites) {
        return new RoomConfig(
                Board.CLASSIC, null, "", "", size, true, "semi-anonymous", null, true, allowsInvites, false, "");
    }

    String opener() {
        return first == null ? "x" : first;
    }

    String policy() {
        return moderated ? "moderated" : "unmoderated";
    }

    String maxUsersText() {
        return maxUsers == Integer.MAX_VALUE ? "none" : String.valueOf(maxUsers);
    }
}
