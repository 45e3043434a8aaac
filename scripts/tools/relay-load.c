// The benchmark's load for a relay: clients and an echo server on one thread, with one system call for each read or write.
//
//   relay-load ECHO-PORT RELAY-PORT PATH CONNECTIONS SECONDS
//
// Each client sends five bytes through the relay on 127.0.0.1, and waits for them. PATH is a WebSocket's, or - for
// plain TCP. It prints the round trips and their median in microseconds. With 0 seconds it prints a line when all
// are connected, and then keeps them idle until its input ends.
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <time.h>
#include <unistd.h>

enum { MAX_SOCKETS = 1024, MAX_MICROS = 100000, SETUP_SECONDS = 30, WS_BINARY = 0x82, WS_PING = 0x89, WS_PONG = 0x8a };
enum Role { UNUSED, LISTENER, ECHO, UPGRADING, CLIENT };

static const unsigned char PAYLOAD[] = {5, 2, 1, '5', 1};
// The mask is not zero, so that the relay has the usual work of unmasking.
static const unsigned char FRAME[] = {WS_BINARY, 0x85, 90, 90, 90, 90, 5 ^ 90, 2 ^ 90, 1 ^ 90, '5' ^ 90, 1 ^ 90};
static const unsigned char PONG[] = {WS_PONG, 0x80, 90, 90, 90, 90};

static struct Peer {
    enum Role role;
    double sentAt;
    size_t length;
    unsigned char unread[2048];
} peers[MAX_SOCKETS];

static long tripsByMicros[MAX_MICROS];
static long trips;
static int poller;
static bool framed;
static bool repeating;

static void require(bool ok, const char *what) {
    if (!ok) {
        fprintf(stderr, "relay-load failed to %s.\n", what);
        exit(1);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static struct sockaddr_in loopback(const char *port) {
    return (struct sockaddr_in){
        .sin_family = AF_INET, .sin_port = htons((uint16_t)atoi(port)), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

static void watch(int socket, enum Role role) {
    require(socket >= 0 && socket < MAX_SOCKETS, "open a socket");
    setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    peers[socket].role = role;
    epoll_ctl(poller, EPOLL_CTL_ADD, socket, &(struct epoll_event){.events = EPOLLIN, .data.fd = socket});
}

static void sendAll(int socket, const void *bytes, size_t length) {
    require(send(socket, bytes, length, MSG_NOSIGNAL) == (ssize_t)length, "send");
}

static void beginTrip(int socket, double time) {
    peers[socket].sentAt = time;
    sendAll(socket, framed ? FRAME : PAYLOAD, framed ? sizeof FRAME : sizeof PAYLOAD);
}

static void endTrip(int socket, const unsigned char *payload) {
    require(memcmp(payload, PAYLOAD, sizeof PAYLOAD) == 0, "get its bytes back unchanged");
    double time = now();
    long micros = (long)((time - peers[socket].sentAt) * 1e6);
    tripsByMicros[micros < MAX_MICROS ? micros : MAX_MICROS - 1]++;
    trips++;
    if (repeating) {
        beginTrip(socket, time);
    }
}

// Handles the first thing that a client has read, and returns its length, or 0 if it is not whole.
static size_t consume(int socket) {
    struct Peer *peer = &peers[socket];
    const unsigned char *bytes = peer->unread;
    if (peer->role == UPGRADING) {
        const unsigned char *end = memmem(bytes, peer->length, "\r\n\r\n", 4);
        if (end == NULL) {
            return 0;
        }
        require(memcmp(bytes, "HTTP/1.1 101", 12) == 0, "open a WebSocket");
        peer->role = CLIENT;
        beginTrip(socket, now());
        return (size_t)(end + 4 - bytes);
    }
    size_t length = framed ? 2u + bytes[1] : sizeof PAYLOAD;
    if (peer->length < length) {
        return 0;
    }
    if (framed && bytes[0] == WS_PING) {
        sendAll(socket, PONG, sizeof PONG);
    } else {
        require(!framed || (bytes[0] == WS_BINARY && bytes[1] == sizeof PAYLOAD), "get a frame of five bytes");
        endTrip(socket, bytes + length - sizeof PAYLOAD);
    }
    return length;
}

static void serve(int socket) {
    struct Peer *peer = &peers[socket];
    if (peer->role == LISTENER) {
        watch(accept(socket, NULL, NULL), ECHO);
        return;
    }
    ssize_t count = recv(socket, peer->unread + peer->length, sizeof peer->unread - peer->length, 0);
    require(count > 0 || peer->role == ECHO, "keep a connection");
    if (count <= 0) {
        // A relay may still be dialling for a client of the run before.
        close(socket);
    } else if (peer->role == ECHO) {
        send(socket, peer->unread, (size_t)count, MSG_NOSIGNAL);
    } else {
        peer->length += (size_t)count;
        for (size_t used; peer->length > 0 && (used = consume(socket)) > 0;) {
            peer->length -= used;
            memmove(peer->unread, peer->unread + used, peer->length);
        }
    }
}

static void turn(void) {
    struct epoll_event events[MAX_SOCKETS];
    int count = epoll_wait(poller, events, MAX_SOCKETS, 100);
    for (int i = 0; i < count; i++) {
        serve(events[i].data.fd);
    }
}

static void awaitTrips(long count) {
    for (double end = now() + SETUP_SECONDS; trips < count; turn()) {
        require(now() < end, "get an answer in time");
    }
}

static void connectClient(struct sockaddr_in relay, const char *path) {
    int client = socket(AF_INET, SOCK_STREAM, 0);
    require(connect(client, (struct sockaddr *)&relay, sizeof relay) == 0, "connect");
    watch(client, framed ? UPGRADING : CLIENT);
    if (framed) {
        dprintf(client,
                "GET %s HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Protocol: binary\r\n"
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n",
                path);
    } else {
        beginTrip(client, now());
    }
    awaitTrips(trips + 1);
}

static void measure(double seconds) {
    trips = 0;
    memset(tripsByMicros, 0, sizeof tripsByMicros);
    repeating = true;
    double end = now() + seconds;
    for (int socket = 0; socket < MAX_SOCKETS; socket++) {
        if (peers[socket].role == CLIENT) {
            beginTrip(socket, now());
        }
    }
    while (now() < end) {
        turn();
    }
    require(trips > 0, "make a round trip");
    int median = 0;
    for (long faster = tripsByMicros[0]; 2 * faster < trips;) {
        faster += tripsByMicros[++median];
    }
    printf("%ld %d\n", trips, median);
}

int main(int count, char **arguments) {
    require(count == 6, "get ECHO-PORT RELAY-PORT PATH CONNECTIONS SECONDS");
    framed = strcmp(arguments[3], "-") != 0;
    poller = epoll_create1(0);

    int listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in echo = loopback(arguments[1]);
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    require(bind(listener, (struct sockaddr *)&echo, sizeof echo) == 0 && listen(listener, MAX_SOCKETS) == 0, "listen");
    watch(listener, LISTENER);

    for (int i = atoi(arguments[4]); i > 0; i--) {
        connectClient(loopback(arguments[2]), arguments[3]);
    }
    double seconds = atof(arguments[5]);
    if (seconds > 0) {
        measure(seconds);
    } else {
        puts("connected");
        fflush(stdout);
        getchar();
    }
    return 0;
}
