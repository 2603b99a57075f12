package org.hoardlab.link.netem;

import java.io.IOException;
import org.hoardlab.link.NoAnswerException;

/** This process cannot shape with netem. The message gives the cause and the remedy. */
public final class NetemUnavailableException extends RuntimeException {
  NetemUnavailableException(String cause, String remedy) {
    super("netem is not available: " + cause + ". To get it, " + remedy + ".");
  }

  /** Chooses the remedy that fits the error message of {@code ip} or {@code tc}. */
  static NetemUnavailableException from(IOException failure) {
    String said = String.valueOf(failure.getMessage());
    String remedy;
    if (failure instanceof NoAnswerException) {
      remedy =
          "check that the ip and tc on the PATH are those of iproute2, and look for a stuck task in dmesg";
    } else if (said.contains("Cannot run program")) {
      remedy = "install ip and tc (the package iproute2)";
    } else if (said.contains("not permitted")) {
      remedy =
          "run as root, in a container with --cap-add NET_ADMIN, or in a user namespace"
              + " (unshare -rn, then ip link set lo up)";
    } else if (said.contains("IPv6") || said.contains("fe80:")) {
      remedy =
          "allow IPv6, whose link-local addresses the shaped hop uses: set the sysctls"
              + " net.ipv6.conf.all.disable_ipv6 and net.ipv6.conf.default.disable_ipv6 to 0,"
              + " and leave java.net.preferIPv4Stack unset";
    } else {
      remedy =
          "run 'modprobe -a sch_netem sch_htb sch_tbf sch_ingress cls_u32 cls_flower act_mirred"
              + " act_gact ifb veth' as root on the host (Ubuntu has them in linux-modules-extra,"
              + " Fedora and RHEL in kernel-modules-extra), or boot a kernel that has them";
    }
    return new NetemUnavailableException(said, remedy);
  }
}
