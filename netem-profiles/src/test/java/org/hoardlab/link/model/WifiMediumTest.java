package org.hoardlab.link.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Wifi;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WifiMediumTest {
  private final EventQueue clock = new EventQueue();

  private static LinkProfile.Builder cell(WifiStandard standard) {
    return LinkProfile.builder(new Wifi(standard), Duration.ZERO);
  }

  /** Starts a download, and notes its end in the list. */
  private void download(Link link, int mode, long bytes, List<Long> ends) {
    Link.Client client = link.addClient();
    client.setMode(mode);
    Flow down = client.connect().down();
    down.write(bytes);
    down.whenReceived(bytes, () -> ends.add(clock.now()));
  }

  @ParameterizedTest
  @CsvSource({
    "B, 0, 0",
    "B, 3, 0",
    "G, 0, 0",
    "G, 7, 0",
    "G, 0, 0.2",
    "N, 0, 0",
    "N, 7, 0",
    "N, 0, 0.1"
  })
  void meanAirtimeThatPlansAndNetemUseIsThatOfTheFrames(
      WifiStandard standard, int mode, double loss) {
    LinkProfile profile = cell(standard).loss(loss).build();
    Link link = new Link(profile, clock, new Seed(1));
    List<Long> ends = new ArrayList<>();
    download(link, mode, 3_000_000, ends);
    clock.run();

    assertThat(ends.get(0)).isCloseTo(profile.downloadNanos(3_000_000, mode), withinPercentage(8));
    assertThat(link.airtime().total()).isCloseTo(ends.get(0), withinPercentage(1));
    assertThat(link.traffic().lost()).isZero();
  }

  /** The times at which that many full broadcasts arrive, when each is handed in as asked. */
  private List<Long> broadcast(int dtimPeriod, int megabits, int frames) {
    LinkProfile profile =
        LinkProfile.builder(new Wifi(WifiStandard.G, 3, dtimPeriod), Duration.ZERO)
            .broadcast(Rate.kbits(1_000 * megabits))
            .build();
    List<Long> arrivals = new ArrayList<>();
    send(new Link(profile, clock, new Seed(1)), frames, arrivals);
    clock.run();
    return arrivals;
  }

  private void send(Link link, int frames, List<Long> arrivals) {
    if (frames > 0) {
      link.broadcast(
          1_450, () -> send(link, frames - 1, arrivals), () -> arrivals.add(clock.now()));
    }
  }

  @Test
  void eachDtimBeaconReleasesOneBufferOfBroadcasts() {
    List<Long> arrivals = broadcast(3, 24, 3 * 128);

    assertThat(arrivals.get(127) - arrivals.get(0)).isLessThan(100_000_000);
    assertThat(arrivals.get(128) - arrivals.get(0)).isCloseTo(307_200_000, withinPercentage(1));
    assertThat(arrivals.get(256) - arrivals.get(0)).isCloseTo(614_400_000, withinPercentage(1));
  }

  @Test
  void broadcastThatFillsEachDtimIntervalWaitsOnlyForTheFirstBeacon() {
    long atOnce = broadcast(0, 6, 1_000).get(999);
    long start = clock.now();

    assertThat(broadcast(1, 6, 1_000).get(999) - start - atOnce).isBetween(1L, 102_400_000L);
  }

  @Test
  void farDeviceSlowsTheNearOne() {
    List<Long> ends = new ArrayList<>();
    LinkProfile profile = cell(WifiStandard.G).build();
    Link link = new Link(profile, clock, new Seed(1));
    download(link, 0, 200_000, ends);
    download(link, 7, 2_000_000, ends);
    clock.run();

    assertThat(ends.get(0)).isGreaterThan(3 * profile.downloadNanos(200_000, 0));
  }

  @Test
  void broadcastsTakeAboutHalfOfABusyMediumAndNoneIsLost() {
    LinkProfile profile = cell(WifiStandard.G).build();
    Link link = new Link(profile, clock, new Seed(1));
    List<Long> arrivals = new ArrayList<>();
    download(link, 0, 50_000_000, new ArrayList<>());
    for (int i = 0; i < 1_000; i++) {
      link.broadcast(1_432, () -> {}, () -> arrivals.add(clock.now()));
    }
    clock.runUntil(10_000_000_000L);

    assertThat(arrivals).hasSize(1_000).isSorted();
    assertThat(arrivals.get(999))
        .isCloseTo(2_000 * profile.broadcastNanos(1_432), withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"600, false", "1300, true"})
  void senderThatIsSlowerThanTheBroadcastShowsAsSlip(long microsEach, boolean slips) {
    LinkProfile profile = cell(WifiStandard.G).broadcast(Rate.kbits(24_000)).build();
    Link link = new Link(profile, clock, new Seed(1), BroadcastPacer.tolerance(profile));
    for (int i = 0; i < 700; i++) {
      clock.at(i * microsEach * 1_000, () -> link.broadcast(1_432, () -> {}, () -> {}));
    }
    clock.run();

    assertThat(link.broadcastSlip() > 100_000_000).isEqualTo(slips);
  }

  @Property(tries = 60, seed = "1")
  void everyByteArrivesAndWatchingEachPacketChangesNothing(@ForAll long seed) {
    assertThat(endsOfRandomTransfers(seed, false))
        .hasSize(6)
        .isEqualTo(endsOfRandomTransfers(seed, true));
  }

  private static List<Long> endsOfRandomTransfers(long seed, boolean watched) {
    UniformRandomProvider random = new Seed(seed).stream();
    int roundTrip = random.nextInt(0, 20);
    LinkProfile profile =
        LinkProfile.builder(
                new Wifi(List.of(WifiStandard.values()).get(random.nextInt(3))),
                Duration.ofMillis(roundTrip))
            .loss(random.nextBoolean() ? 0 : random.nextDouble(0.7))
            .jitter(Duration.ofMillis(random.nextInt(roundTrip / 2 + 1)))
            .queue(random.nextInt(1, 200))
            .build();
    EventQueue clock = new EventQueue();
    Link link = new Link(profile, clock, new Seed(seed));
    List<Long> ends = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Link.Client client = link.addClient();
      TcpConnection connection = client.connect();
      int mode = random.nextInt(profile.modes());
      clock.at(random.nextLong(300_000_000), () -> client.setMode(mode));
      for (Flow flow : List.of(connection.up(), connection.down())) {
        long bytes = random.nextLong(1, 300_000);
        clock.at(random.nextLong(300_000_000), () -> flow.write(bytes));
        LinkTest.await(flow, bytes, watched, () -> ends.add(clock.now()));
      }
    }
    clock.run();
    return ends;
  }
}
