package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.link.netem.Leftover;
import org.hoardlab.testing.Await;
import org.junit.jupiter.api.Test;

/** What {@link NetemShaperIT} runs under the kernel that has netem. */
final class NetemGuest extends ShaperContract {
  @Override
  Shaper start(ScenarioTime time) {
    return ShaperChoice.NETEM.start("a test's run", time, warning -> {});
  }

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "contract" -> checkContract();
      case "transfer" -> new NetemGuest().bytesArriveIntactAndNoSoonerThanDelayAndRateAllow();
      case "killed" -> {
        new NetemGuest().start(ScenarioTime.steady(1));
        Runtime.getRuntime().halt(0);
      }
      case "late" -> new NetemGuest().awaitASecondOfLag();
      case "clean" -> new NetemGuest().cleanBesideALiveRun();
      case "auto" -> {
        try (Shaper shaper =
            ShaperChoice.AUTO.start("x", ScenarioTime.steady(1), NetemGuest::say)) {
          say(shaper.name());
        }
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static void say(String line) {
    System.out.println(line);
  }

  private static void checkContract() throws Exception {
    for (Method test : ShaperContract.class.getDeclaredMethods()) {
      if (test.isAnnotationPresent(Test.class)) {
        Object[] folder = {Files.createTempDirectory("test")};
        test.invoke(new NetemGuest(), Arrays.copyOf(folder, test.getParameterCount()));
        say("passed " + test.getName());
      }
    }
  }

  private void awaitASecondOfLag() throws IOException, InterruptedException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link =
          open(shaper, LinkProfile.builder(new Wifi(WifiStandard.G), Duration.ofMillis(4)));
      download(link, 2_000, new ClientHeader(1, 7, true).bytes());
      Await.until(
          Duration.ofSeconds(30),
          () -> "a second of lag",
          () -> shaper.lag().getMaxValue() >= 1_000 * MS);
      say(Long.toString(shaper.lag().getMaxValue() / MS));
    }
  }

  private void cleanBesideALiveRun() throws IOException {
    try (Shaper live = start(ScenarioTime.steady(1))) {
      assertThat(Leftover.removeAll()).hasSize(3).allMatch(it -> it.run().equals("a_test_s_run"));
      assertThat(Leftover.find()).isEmpty();
      download(open(live, profile(1_000, 10)), 2_000);
    }
  }
}
