package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import org.hoardlab.link.netem.Leftover;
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

  private void cleanBesideALiveRun() throws IOException {
    try (Shaper live = start(ScenarioTime.steady(1))) {
      assertThat(Leftover.removeAll()).hasSize(3).allMatch(it -> it.run().equals("a_test_s_run"));
      assertThat(Leftover.find()).isEmpty();
      download(open(live, profile(1_000, 10)), 2_000);
    }
  }
}
