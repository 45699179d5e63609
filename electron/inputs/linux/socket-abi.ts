/** Constants and layouts of Linux's sockets on 64-bit x86 and ARM. A compiled test checks them against the headers. */

export const SOCKET = {
  AF_INET: 2,
  AF_INET6: 10,
  SOCK_DGRAM: 2,
  SOCK_NONBLOCK: 0x800,
  SOCK_CLOEXEC: 0x80000,
  SOL_SOCKET: 1,
  SO_REUSEADDR: 2,
  SO_RCVBUF: 8,
  SO_TIMESTAMPNS: 35,
  SO_RXQ_OVFL: 40,
  IPPROTO_IP: 0,
  IPPROTO_IPV6: 41,
  IP_MULTICAST_ALL: 49,
  IPV6_MULTICAST_ALL: 29,
  MCAST_JOIN_GROUP: 42,
  MCAST_JOIN_SOURCE_GROUP: 46,
} as const

/** The size of each structure, and where its members are. */
export const SOCKET_STRUCT = {
  sockaddr_in: { size: 16, sin_port: 2, sin_addr: 4 },
  sockaddr_in6: { size: 28, sin6_port: 2, sin6_addr: 8, sin6_scope_id: 24 },
  group_req: { size: 136, gr_interface: 0, gr_group: 8 },
  group_source_req: { size: 264, gsr_interface: 0, gsr_group: 8, gsr_source: 136 },
  iovec: { size: 16, iov_base: 0, iov_len: 8 },
  msghdr: { size: 56, msg_name: 0, msg_namelen: 8, msg_iov: 16, msg_iovlen: 24, msg_control: 32, msg_controllen: 40 },
  mmsghdr: { size: 64, msg_hdr: 0, msg_len: 56 },
  cmsghdr: { size: 16, cmsg_len: 0, cmsg_type: 12 },
  timespec: { size: 16, tv_sec: 0, tv_nsec: 8 },
} as const
