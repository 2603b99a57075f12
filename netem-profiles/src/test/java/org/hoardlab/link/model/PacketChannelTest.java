package org.hoardlab.link.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacketChannelTest {
  private static final long MS = 1_000_000;

  private final EventQueue clock = new EventQueue();
  private final List<Long> arrivals = new ArrayList<>();

  private static LinkProfile.Builder megabit() {
    return LinkProfile.builder(Rate.kbits(1_000), Rate.kbits(1_000), Duration.ofMillis(20));
  }

  private PacketChannel<Integer> downlink(Link link) {
    return link.addClient().downlink(packet -> arrivals.add(clock.now()));
  }

  @Test
  void packetArrivesAfterTheDelayAndItsTransmissionWithAnEthernetHeader() {
    PacketChannel<Integer> down = downlink(new Link(megabit().build(), clock, new Seed(1)));

    down.send(1, 1_236);
    down.send(2, 1_236);
    clock.run();

    assertThat(arrivals).containsExactly(20 * MS, 30 * MS);
  }

  @Test
  void senderLearnsWhichPacketsAreLost() {
    List<Integer> expected = new ArrayList<>();
    List<Integer> received = new ArrayList<>();
    Link link = new Link(megabit().loss(0.1).queue(20_000).build(), clock, new Seed(1));
    PacketChannel<Integer> up = link.addClient().uplink(received::add);

    for (int packet = 0; packet < 10_000; packet++) {
      if (up.send(packet, 100)) {
        expected.add(packet);
      }
    }
    clock.run();

    assertThat(received).isEqualTo(expected).hasSizeBetween(8_900, 9_100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wlan", "wifi-g", "wifi-n"})
  void packetsAndModelledConnectionsDelayEachOther(String name) {
    LinkProfile profile = LinkProfiles.named(name).orElseThrow();
    long downloadAlone = share(profile, 0, 200_000)[0];
    long packetsAlone = share(profile, 50, 0)[1];
    long[] together = share(profile, 50, 200_000);

    assertThat(together[0]).isGreaterThan(downloadAlone);
    assertThat(together[1]).isGreaterThan(packetsAlone);
  }

  /** When the download ends, and when the last of the packets arrives, which follow its start. */
  private static long[] share(LinkProfile profile, int packets, long download) {
    EventQueue clock = new EventQueue();
    Link link = new Link(profile, clock, new Seed(1));
    long[] ends = new long[2];
    Flow flow = link.connect().down();
    flow.write(download);
    flow.whenReceived(download, () -> ends[0] = clock.now());
    PacketChannel<Integer> down = link.addClient().downlink(packet -> ends[1] = clock.now());
    clock.runUntil(2 * profile.roundTrip().toNanos());
    IntStream.range(0, packets).forEach(packet -> down.send(packet, 1_500));
    clock.run();
    return ends;
  }
}
