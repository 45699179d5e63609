/*
 * Sends the transport stream on standard input to ports of 127.0.0.1, in real time: `sender BITRATE PORT...`.
 * Every 5 ms, one system call carries what is due to all the ports, and the kernel cuts it into datagrams (UDP GSO).
 * It ends with its input or on SIGTERM, and prints the packets that each port was sent and how late it ever was.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/udp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>

enum { PACKETS = 7, DATAGRAM = PACKETS * 188, MOST_DATAGRAMS = 48, MOST_PORTS = 1024, TURN_NS = 5000000 };

static volatile sig_atomic_t stopped;

static void stop(int signal) { stopped = signal; }

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static void fail(const char *what) {
  perror(what);
  exit(1);
}

int main(int argc, char **argv) {
  static char bytes[MOST_DATAGRAMS * DATAGRAM];
  static struct sockaddr_in addresses[MOST_PORTS];
  static struct mmsghdr messages[MOST_PORTS];
  struct iovec due = {.iov_base = bytes};
  int ports = argc - 2, size = DATAGRAM;
  if (ports < 1 || ports > MOST_PORTS) return fputs("Usage: sender BITRATE PORT...\n", stderr), 2;
  double datagramsPerSecond = atof(argv[1]) / 8 / DATAGRAM;

  for (int i = 0; i < ports; i++) {
    addresses[i] = (struct sockaddr_in){AF_INET, htons(atoi(argv[i + 2])), {htonl(INADDR_LOOPBACK)}, {0}};
    messages[i].msg_hdr =
        (struct msghdr){.msg_name = &addresses[i], .msg_namelen = sizeof *addresses, .msg_iov = &due, .msg_iovlen = 1};
  }
  int out = socket(AF_INET, SOCK_DGRAM, 0);
  if (out < 0 || setsockopt(out, SOL_UDP, UDP_SEGMENT, &size, sizeof size) < 0) fail("UDP_SEGMENT");
  signal(SIGTERM, stop);

  // Time starts with the first byte, since the generator takes a moment to start.
  ungetc(getchar(), stdin);
  double began = seconds(), latest = 0;
  long sent = 0;
  while (!stopped) {
    long count = (long)((seconds() - began) * datagramsPerSecond) - sent;
    if (count / datagramsPerSecond > latest) latest = count / datagramsPerSecond;
    if (count > 0) {
      size_t taken = fread(bytes, DATAGRAM, count < MOST_DATAGRAMS ? count : MOST_DATAGRAMS, stdin);
      if (taken == 0) break;
      due.iov_len = taken * DATAGRAM;
      for (int done = 0, more; done < ports; done += more)
        if ((more = sendmmsg(out, messages + done, ports - done, 0)) < 0) fail("sendmmsg");
      sent += taken;
    }
    if (count <= MOST_DATAGRAMS) nanosleep(&(struct timespec){0, TURN_NS}, NULL);
  }
  printf("{\"packets\": %ld, \"latestMs\": %.0f}\n", sent * PACKETS, latest * 1000);
  return 0;
}
