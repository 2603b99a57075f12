package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UserSpaceShaperTest extends ShaperContract {
  @Override
  Shaper start(ScenarioTime time) {
    return new UserSpaceShaper(time);
  }

  @Test
  void jumpOfTheClockBetweenExchangesIsNoLag() throws IOException {
    AtomicLong skipped = new AtomicLong();
    ScenarioTime steady = ScenarioTime.steady(1);
    try (Shaper shaper = start(new ScenarioTime(() -> steady.now() + skipped.get(), 1))) {
      ShapedLink link = open(shaper, profile(1_000, 50));
      download(link, 2_000);
      skipped.set(Duration.ofHours(1).toNanos());
      assertThat(download(link, 2_000)).isGreaterThan(100 * MS);
      assertThat(shaper.lag().getMaxValue()).isLessThan(Duration.ofMinutes(1).toNanos());
    }
  }

  @Test
  void jumpOverBytesOnTheirWayIsNoLag() throws IOException {
    AtomicLong skipped = new AtomicLong();
    ScenarioTime steady = ScenarioTime.steady(1);
    try (Shaper shaper = start(new ScenarioTime(() -> steady.now() + skipped.get(), 1))) {
      ShapedLink link = open(shaper, profile(1_000, 60_000));
      CompletableFuture<byte[]> arrived = new CompletableFuture<>();
      link.broadcast(
          new byte[1], () -> skipped.set(Duration.ofHours(1).toNanos()), arrived::complete);

      assertThat(arrived).succeedsWithin(Duration.ofSeconds(25));
      assertThat(shaper.lag().getMaxValue()).isLessThan(Duration.ofMinutes(1).toNanos());
    }
  }

  @Test
  void idleConnectionGivesUpTheServersEndAndItsClientNoticesNothing() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(10))) {
      ShapedLink link = open(shaper, profile(1_000, 10));
      link.hangUpWhenIdle();
      link.airtime();
      try (Socket client = connect(link)) {
        for (int request = 1; request <= 3; request++) {
          client.getOutputStream().write(request);
          try (Socket served = server.accept()) {
            served.setSoTimeout(30_000);
            assertThat(served.getInputStream().read()).isEqualTo(request);
            served.getOutputStream().write(10 + request);
            assertThat(served.getInputStream().read()).isEqualTo(-1);
            served.getOutputStream().write(20 + request);
          }
          assertThat(client.getInputStream().readNBytes(2))
              .containsExactly(10 + request, 20 + request);
        }
      }
    }
  }

  @Test
  void linksShareOneThread() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      int threads = Thread.activeCount();
      List<ShapedLink> links =
          Stream.generate(() -> open(shaper, profile(1_000, 10))).limit(500).toList();
      assertThat(Thread.activeCount()).isLessThan(threads + 10);
      download(links.get(499), 2_000);
    }
  }
}
