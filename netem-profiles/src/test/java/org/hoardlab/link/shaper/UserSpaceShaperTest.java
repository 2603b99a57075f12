package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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
