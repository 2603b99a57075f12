package org.hoardlab.link.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.link.Trace;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
  private static final long MS = 1_000_000;
  private static final long SECOND = 1_000 * MS;

  private final EventQueue clock = new EventQueue();

  private Link link(LinkProfile profile) {
    return new Link(profile, clock, new Seed(1));
  }

  private static LinkProfile.Builder profile(int down, int up, int roundTrip) {
    return LinkProfile.builder(Rate.kbits(down), Rate.kbits(up), Duration.ofMillis(roundTrip));
  }

  private static void get(TcpConnection connection, long bytes, Runnable done) {
    Flow up = connection.up();
    Flow down = connection.down();
    up.write(320);
    up.whenReceived(up.written(), () -> down.write(bytes));
    down.whenReceived(down.written() + bytes, done);
  }

  private double millisToGet(TcpConnection connection, long bytes) {
    long start = clock.now();
    long[] end = {-1};
    get(connection, bytes, () -> end[0] = clock.now());
    while (end[0] < 0) {
      assertThat(clock.step()).isTrue();
    }
    return (end[0] - start) / 1e6;
  }

  private void broadcastForever(Link link, Runnable arrived) {
    link.broadcast(1_400, () -> broadcastForever(link, arrived), arrived);
  }

  @ParameterizedTest
  @CsvSource({
    "300, 64, 200, 2, 528, 314",
    "300, 64, 200, 20, 1029, 816",
    "300, 64, 200, 200, 6049,",
    "3000, 3000, 10, 2, 28, 17",
    "3000, 3000, 10, 20, 79, 67",
    "3000, 3000, 10, 200, 580,",
    "3000, 3000, 10, 2000, 5599,",
    "12000, 12000, 70, 2, 144, 73",
    "12000, 12000, 70, 20, 218, 85",
    "12000, 12000, 70, 200, 426,",
    "12000, 12000, 70, 2000, 1681,"
  })
  void takesAsLongAsLinuxOverNetem(
      int down, int up, int roundTrip, long kilobytes, double first, Double second) {
    TcpConnection connection = link(profile(down, up, roundTrip).build()).connect();
    assertThat(millisToGet(connection, kilobytes * 1_000))
        .isCloseTo(first, within(Math.max(3, first * 0.02)));
    if (second != null) {
      assertThat(millisToGet(connection, kilobytes * 1_000))
          .isCloseTo(second, within(Math.max(3, second * 0.02)));
    }
  }

  @Test
  void fourPullsOnOneMediumTakeFourTimesAsLong() {
    Link link = link(LinkProfiles.WLAN);
    double alone = millisToGet(link.connect(), 1_000_000);
    long start = clock.now();
    List<Long> ends = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      get(link.connect(), 1_000_000, () -> ends.add(clock.now()));
    }
    clock.run();
    assertThat((ends.get(3) - start) / 1e6).isCloseTo(4 * alone, withinPercentage(3));
  }

  @Test
  void uploadSlowsADownloadOnlyOnAHalfDuplexLink() {
    double[] millis = new double[2];
    for (int shared = 0; shared < 2; shared++) {
      Link link = link(profile(3_000, 3_000, 10).halfDuplex(shared == 1).build());
      link.connect().up().write(500_000);
      millis[shared] = millisToGet(link.connect(), 500_000);
    }
    assertThat(millis[1]).isGreaterThan(1.5 * millis[0]);
  }

  @Test
  void windowShrinksAgainWhileTheConnectionIsIdle() {
    TcpConnection connection = link(profile(12_000, 12_000, 70).build()).connect();
    double first = millisToGet(connection, 200_000);
    assertThat(millisToGet(connection, 200_000)).isLessThan(first - 140);
    clock.runUntil(clock.now() + 10 * SECOND);
    assertThat(millisToGet(connection, 200_000)).isCloseTo(first - 70, within(15.0));
  }

  @Test
  void synLostInAnOutageIsSentAgainAfterOneSecondThenTwo() {
    Link link = link(LinkProfiles.UMTS);
    link.setUp(false);
    clock.at(1_500 * MS, () -> link.setUp(true));
    assertThat(millisToGet(link.connect(), 2_000)).isCloseTo(3_528, within(3.0));
  }

  @Test
  void transferOutlivesAnOutage() {
    Link link = link(LinkProfiles.UMTS);
    clock.at(2 * SECOND, () -> link.setUp(false));
    clock.at(7 * SECOND, () -> link.setUp(true));
    assertThat(millisToGet(link.connect(), 200_000)).isBetween(10_000.0, 18_000.0);
  }

  @Test
  void abortedTransferDelaysTheNextOnlyByWhatWasQueued() {
    Link link = link(LinkProfiles.UMTS);
    TcpConnection prefetch = link.connect();
    List<String> heard = new ArrayList<>();
    get(prefetch, 2_000_000, () -> heard.add("done"));
    clock.runUntil(3 * SECOND);
    prefetch.abort();
    long received = prefetch.down().received();
    double queued = LinkProfiles.UMTS.packetLimit() * 40.4;
    assertThat(millisToGet(link.connect(), 2_000)).isBetween(600.0, 528 + queued);
    clock.run();
    assertThat(heard).isEmpty();
    assertThat(prefetch.down().received()).isEqualTo(received).isPositive();
  }

  @Test
  void listenerForBytesAlreadyThereRunsAfterTheCall() {
    TcpConnection connection = link(LinkProfiles.UMTS).connect();
    millisToGet(connection, 2_000);
    List<Long> heard = new ArrayList<>();
    long now = clock.now();
    connection.down().whenReceived(1_000, () -> heard.add(clock.now()));
    assertThat(heard).isEmpty();
    clock.run();
    assertThat(heard).containsExactly(now);
  }

  @Test
  void markGivesTheTimeAtWhichAListenerWouldHaveRun() {
    TcpConnection connection = link(LinkProfiles.UMTS).connect();
    connection.down().mark(2 * Frames.SEGMENT);
    assertThat(connection.down().markedAt()).isEqualTo(Long.MAX_VALUE);
    millisToGet(connection, 20_000);
    assertThat(connection.down().markedAt() / 1e6)
        .isEqualTo(millisToGet(link(LinkProfiles.UMTS).connect(), 2 * Frames.SEGMENT));
  }

  @Test
  void broadcastsFillAnIdleMediumAtTheBroadcastRate() {
    Link link = link(LinkProfiles.WLAN);
    int[] arrived = {0};
    broadcastForever(link, () -> arrived[0]++);
    clock.runUntil(10 * SECOND);
    assertThat(arrived[0]).isCloseTo(10 * 1_000_000 / 8 / 1_442, within(1));
    assertThat(link.airtime().broadcast())
        .isEqualTo(link.airtime().total())
        .isCloseTo(10 * SECOND, within(12 * MS));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void broadcastsTakeHalfOfABusyMedium(int pulls) {
    Link link = link(LinkProfiles.WLAN);
    broadcastForever(link, () -> {});
    for (int i = 0; i < pulls; i++) {
      get(link.connect(), 100_000_000, () -> {});
    }
    clock.runUntil(60 * SECOND);
    assertThat(link.airtime().total()).isCloseTo(60 * SECOND, withinPercentage(2));
    assertThat(link.airtime().broadcast()).isCloseTo(30 * SECOND, withinPercentage(4));
  }

  @Test
  void traceDeliversOnlyAtItsTimesAndRepeats(@TempDir Path folder) throws IOException {
    Trace down = Trace.read(Files.writeString(folder.resolve("down"), "100\n100\n100\n1000\n"));
    Trace up = Trace.read(Files.writeString(folder.resolve("up"), "1\n"));
    Link link =
        link(LinkProfile.builder(new LinkProfile.Traces(down, up), Duration.ofMillis(20)).build());
    // The SYN-ACK goes at 100 ms, and then four packets pass in each second.
    assertThat(millisToGet(link.connect(), 3 * Frames.SEGMENT)).isEqualTo(1_100);
  }

  @Property(tries = 150, seed = "1")
  void everyByteArrivesAndWatchingEachPacketChangesNothing(@ForAll long seed) {
    assertThat(endsOfRandomTransfers(seed, false))
        .hasSize(6)
        .isEqualTo(endsOfRandomTransfers(seed, true));
  }

  private static List<Long> endsOfRandomTransfers(long seed, boolean watched) {
    UniformRandomProvider random = new Seed(seed).stream();
    int rate = random.nextInt(30, 20_000);
    int roundTrip = random.nextInt(0, 400);
    LinkProfile profile =
        profile(rate, rate, roundTrip)
            .halfDuplex(random.nextBoolean())
            .loss(random.nextBoolean() ? 0 : random.nextDouble(0.2))
            .jitter(Duration.ofMillis(random.nextInt(roundTrip / 2 + 1)))
            .queue(random.nextInt(1, 60))
            .build();
    EventQueue clock = new EventQueue();
    Link link = new Link(profile, clock, new Seed(seed));
    List<Long> ends = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      TcpConnection connection = link.connect();
      for (Flow flow : List.of(connection.up(), connection.down())) {
        long bytes = random.nextLong(1, 300_000);
        clock.at(random.nextLong(SECOND), () -> flow.write(bytes / 3));
        clock.at(random.nextLong(SECOND), () -> flow.write(bytes - bytes / 3));
        await(flow, bytes, watched, () -> ends.add(clock.now()));
      }
    }
    clock.run();
    return ends;
  }

  static void await(Flow flow, long total, boolean watched, Runnable done) {
    if (flow.received() == total) {
      done.run();
    } else {
      flow.whenReceived(
          watched ? flow.received() + 1 : total, () -> await(flow, total, watched, done));
    }
  }
}
