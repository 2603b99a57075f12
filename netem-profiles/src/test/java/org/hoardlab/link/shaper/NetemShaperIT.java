package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.testing.StandIn;
import org.hoardlab.testing.UserModeLinux;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetemShaperIT {
  @TempDir Path folder;

  private String inGuest(String script) throws IOException, InterruptedException {
    assumeTrue(UserModeLinux.isInstalled());
    UserModeLinux.Result result =
        UserModeLinux.run(folder, Duration.ofMinutes(4), "set -e\n" + script);
    assertThat(result.status()).as(result.output()).isZero();
    return result.output();
  }

  private static String guest(String task) {
    return UserModeLinux.java(NetemGuest.class, task) + "\n";
  }

  @Test
  void keepsTheContractOfAShaperAndLeavesNothingBehind() throws Exception {
    assertThat(inGuest(guest("contract") + "ip -oneline link"))
        .contains("passed traceHoldsPacketsThroughItsStall")
        .doesNotContain(": hl");
  }

  @Test
  void worksWithATcThatHoldsBackAllOutputButJson() throws Exception {
    StandIn.write(
        folder.resolve("bin/tc"),
        """
        PATH=${PATH#*:}
        case "$*" in *-json*) exec tc "$@" ;; esac
        output=$(tc "$@") && echo "$output"
        """);
    assertThat(inGuest("PATH=$PWD/bin:$PATH\n" + guest("transfer") + "echo done"))
        .isEqualTo("done\n");
  }

  @Test
  void rateThatTcSetsLateCountsAsLag() throws Exception {
    StandIn.write(
        folder.resolve("bin/tc"),
        """
        PATH=${PATH#*:}
        while read -r line; do
          case $line in "qdisc change"*) sleep 1 ;; esac
          echo "$line"
        done | tc "$@"
        """);
    String millis = inGuest("PATH=$PWD/bin:$PATH\n" + guest("late"));
    assertThat(Long.parseLong(millis.strip())).isGreaterThanOrEqualTo(1_000);
  }

  @Test
  void cleaningRemovesOnlyWhatADeadRunLeft() throws Exception {
    String other = "ip link add hl00000000q type ifb\n";
    String output = inGuest(other + guest("killed") + guest("clean") + "ip -oneline link");
    assertThat(output.lines().filter(line -> line.contains(": hl")))
        .singleElement()
        .asString()
        .contains("hl00000000q");
  }

  @Test
  void worksInAUserNamespaceAndOtherwiseNamesWhatItLacks() throws Exception {
    String withLoopback = UserModeLinux.quote("ip link set lo up && " + guest("transfer"));
    String output =
        inGuest(
            ("unshare -rn sh -c " + withLoopback + "\n")
                + ("setpriv --bounding-set -all,+net_admin " + guest("auto"))
                + ("setpriv --bounding-set -all " + guest("auto"))
                + "echo 1 >/proc/sys/net/ipv6/conf/all/disable_ipv6\n"
                + guest("auto"));
    assertThat(output)
        .startsWith("netem\n")
        .containsSubsequence("--cap-add NET_ADMIN", "userspace\n", "allow IPv6", "userspace\n");
  }

  @Test
  void clockMustWaitLongerWhereAGrownWindowWouldMatter() {
    LinkProfile lte = LinkProfiles.named("lte").orElseThrow();
    assertThat(TcpIdleWait.pause(LinkProfiles.UMTS, 200_000, 1)).isEqualTo(200_000_000);
    assertThat(TcpIdleWait.pause(lte, 2_000, 1)).isEqualTo(70_000_000);
    // A window of some 150 segments halves four times, each after at least 270 ms.
    assertThat(TcpIdleWait.pause(lte, 200_000, 1)).isBetween(4 * 270_000_000L, 2_000_000_000L);
  }
}
