package tictacwire.wire;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads bytes as people type them. */
public final class TypedBytes {
    private static final Pattern HEX_SEPARATOR = Pattern.compile("(?i)(?:[\\s\\u00a0:,;_\\-\\[\\]{}'\"]|0x|\\\\x)++");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([rnt0\\\\]))");

    private TypedBytes() {}

    /** Takes {@code 0x 05 00}, {@code 05:00}, {@code \x05}, {@code 0500} and the like. */
    public static byte[] fromHex(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String group : HEX_SEPARATOR.split(text.strip().replaceFirst("^b['\"]", ""), -1)) {
            if (!group.chars().allMatch(HexFormat::isHexDigit)) {
                throw new IllegalArgumentException(
                        "'" + Text.clip(group, 20) + "' is not hexadecimal. Use the digits 0-9 and A-F.");
            }
            if (group.length() > 1 && group.length() % 2 == 1) {
                throw new IllegalArgumentException(
                        "'" + Text.clip(group, 20) + "' has an odd number of digits. A byte takes two.");
            }
            bytes.writeBytes(HexFormat.of().parseHex(group.length() == 1 ? "0" + group : group));
        }
        return bytes.toByteArray();
    }

    /** UTF-8, with the escapes that {@link Text#escape} writes. Any other backslash stands for itself. */
    public static byte[] fromText(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Matcher escape = ESCAPE.matcher(text);
        int end = 0;
        while (escape.find()) {
            bytes.writeBytes(Text.bytes(text.substring(end, escape.start())));
            bytes.write(
                    escape.group(1) != null
                            ? HexFormat.fromHexDigits(escape.group(1))
                            : "\r\n\t\0\\".charAt("rnt0\\".indexOf(escape.group(2))));
            end = escape.end();
        }
        bytes.writeBytes(Text.bytes(text.substring(end)));
        return bytes.toByteArray();
    }
}
