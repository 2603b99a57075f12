package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.link.Trace;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.Wifi;
import org.hoardlab.link.WifiStandard;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every shaper does, on real sockets. A busy host makes things later, so times are held to
 * lower bounds here, and {@code calibrate} shows how close they come.
 */
abstract class ShaperContract {
  static final long MS = 1_000_000;

  final ServerSocket server = newServer();

  abstract Shaper start(ScenarioTime time);

  private static ServerSocket newServer() {
    try {
      return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @AfterEach
  void closeServer() throws IOException {
    server.close();
  }

  static LinkProfile.Builder profile(int kbits, int roundTrip) {
    return LinkProfile.builder(Rate.kbits(kbits), Rate.kbits(kbits), Duration.ofMillis(roundTrip));
  }

  ShapedLink open(Shaper shaper, LinkProfile.Builder profile) {
    InetSocketAddress address = (InetSocketAddress) server.getLocalSocketAddress();
    return shaper.open("test", profile.build(), new Seed(1), address);
  }

  static Socket connect(ShapedLink link) throws IOException {
    Socket socket = new Socket();
    socket.connect(link.address());
    socket.setSoTimeout(30_000);
    return socket;
  }

  /** Answers the next connection's first byte with these, and closes it. */
  CompletableFuture<Void> serve(byte[] response) {
    return CompletableFuture.runAsync(
        () -> {
          try (Socket socket = server.accept()) {
            socket.getInputStream().read();
            socket.getOutputStream().write(response);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        task -> new Thread(task).start());
  }

  /** Returns the wall nanoseconds that it took. */
  long download(ShapedLink link, int bytes) throws IOException {
    return download(link, bytes, new byte[0]);
  }

  long download(ShapedLink link, int bytes, byte[] header) throws IOException {
    byte[] content = new byte[bytes];
    new Seed(bytes).stream().nextBytes(content);
    CompletableFuture<Void> served = serve(content);
    long start = System.nanoTime();
    try (Socket client = connect(link)) {
      client.getOutputStream().write(link.header().map(ClientHeader::bytes).orElse(header));
      client.getOutputStream().write(1);
      byte[] received = client.getInputStream().readAllBytes();
      long took = System.nanoTime() - start;
      assertThat(Arrays.mismatch(received, content)).isEqualTo(-1);
      served.join();
      return took;
    }
  }

  @Test
  void eachCellularLinkCarriesItsOwnConnections() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      CellularLinks links =
          shaper.cellular(Map.of(), (InetSocketAddress) server.getLocalSocketAddress());
      ShapedLink near = links.open("near", profile(4_000, 2).build(), new Seed(1));
      ShapedLink far = links.open("far", profile(4_000, 100).build(), new Seed(2));

      assertThat(download(far, 20_000)).isGreaterThan(200 * MS);
      assertThat(near.traffic().bytes()).isZero();
      far.close();
      download(near, 2_000);
      assertThat(near.traffic().bytes()).isBetween(2_000L, 20_000L);
    }
  }

  @Test
  void bytesArriveIntactAndNoSoonerThanDelayAndRateAllow() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, profile(4_000, 40));
      long wire = Frames.onTheWire(200_000);
      assertThat(download(link, 200_000)).isGreaterThan(80 * MS + wire * 2_000);
      assertThat(link.traffic().bytes()).isGreaterThan(wire);
      assertThat(link.traffic().packets()).isGreaterThan(138);
      assertThat(link.airtime().total()).isBetween(wire * 2_000, wire * 3_000);
      assertThat(shaper.lag().getTotalCount()).isPositive();
    }
  }

  @Test
  void wifiClientGetsNoMoreThanItsModeCarries() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link =
          open(shaper, LinkProfile.builder(new Wifi(WifiStandard.G), Duration.ofMillis(4)));
      download(link, 400_000, new ClientHeader(1, 0, true).bytes());
      long near = link.airtime().total();

      assertThat(download(link, 400_000, new ClientHeader(2, 7, true).bytes()))
          .isGreaterThan(400 * MS);
      assertThat(near).isBetween(115 * MS, 150 * MS);
      assertThat(link.airtime().total() - near).isBetween(620 * MS, 760 * MS);
    }
  }

  @Test
  void wifiLinkClosesAConnectionThatOnlyReportsAModeOrNamesNoneOfItsOwn() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, LinkProfile.builder(new Wifi(WifiStandard.B), Duration.ZERO));
      for (ClientHeader header :
          List.of(new ClientHeader(1, 3, false), new ClientHeader(1, 4, true))) {
        try (Socket client = connect(link)) {
          client.getOutputStream().write(header.bytes());
          assertThat(client.getInputStream().read()).isEqualTo(-1);
        }
      }
      assertThat(link.traffic().packets()).isZero();
    }
  }

  @Test
  void speedShortensWallTime() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(100))) {
      // 20 s of scenario time.
      long took = download(open(shaper, profile(80, 1_000)), 190_000);
      assertThat(took).isBetween(200 * MS, 15_000 * MS);
    }
  }

  @Test
  void lossIsRepairedAndCounted() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link =
          open(shaper, profile(20_000, 4).loss(0.03).jitter(Duration.ofMillis(1)).halfDuplex(true));
      download(link, 1_000_000);
      Traffic traffic = link.traffic();
      assertThat((double) traffic.lost() / traffic.packets()).isBetween(0.008, 0.07);
      link.close();
      download(open(shaper, profile(20_000, 4).loss(0.01)), 10_000);
    }
  }

  @Test
  void connectionWaitsOutAnOutage() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, profile(1_000, 10));
      link.setUp(false);
      link.airtime();
      CompletableFuture<Void> served = serve(new byte[] {7});
      try (Socket client = connect(link)) {
        client.getOutputStream().write(1);
        client.setSoTimeout(300);
        assertThatThrownBy(client.getInputStream()::read)
            .isInstanceOf(SocketTimeoutException.class);
        link.setUp(true);
        client.setSoTimeout(30_000);
        assertThat(client.getInputStream().read()).isEqualTo(7);
      }
      served.join();
      assertThat(link.traffic().dropped()).isPositive();
    }
  }

  @Test
  void clientThatClosesStopsAServerThatWasHeldBack() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, profile(1_000, 10));
      CompletableFuture<Void> served = serve(new byte[40_000_000]);
      try (Socket client = connect(link)) {
        client.getOutputStream().write(1);
        client.getInputStream().skipNBytes(30_000);
        assertThat(served).isNotDone();
      }
      assertThat(served).failsWithin(Duration.ofSeconds(30));
      assertThat(served).isCompletedExceptionally();
    }
  }

  @Test
  void serverThatIsGoneResetsTheClient() throws IOException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, profile(1_000, 10));
      server.close();
      assertThatIOException()
          .isThrownBy(
              () -> {
                try (Socket client = connect(link)) {
                  client.getInputStream().read();
                }
              })
          .withMessageContaining("reset");
    }
  }

  @Test
  void addressOfAClosedLinkCanBeTakenAgain() {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink first = open(shaper, profile(1_000, 10));
      InetSocketAddress address = first.address();
      InetSocketAddress target = (InetSocketAddress) server.getLocalSocketAddress();
      Supplier<ShapedLink> again =
          () -> shaper.open("market", LinkProfiles.WLAN, new Seed(1), target, address);
      assertThatThrownBy(again::get).hasMessageContaining("market cannot listen");
      first.close();
      assertThat(again.get().address()).isEqualTo(address);
    }
  }

  @Test
  void broadcastsTakeTheirAirtimeInOrderAndEscapeUnicastLoss() throws InterruptedException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link =
          open(shaper, profile(3_000, 10).broadcast(Rate.kbits(1_000)).loss(0.5).halfDuplex(true));
      BlockingQueue<Byte> arrived = new LinkedBlockingQueue<>();
      long start = System.nanoTime();
      for (byte i = 0; i < 30; i++) {
        byte[] datagram = new byte[1_208];
        datagram[0] = i;
        link.broadcast(datagram, () -> {}, bytes -> arrived.add(bytes[0]));
      }
      for (byte i = 0; i < 30; i++) {
        assertThat(arrived.poll(30, TimeUnit.SECONDS)).isEqualTo(i);
      }
      assertThat(System.nanoTime() - start).isGreaterThan(300 * MS);
      assertThat(link.airtime().broadcast()).isCloseTo(300 * MS, withinPercentage(0.1));
      assertThat(link.traffic().lost()).isZero();
    }
  }

  @Test
  void broadcastCountsOnceAtItsOwnSize() throws InterruptedException {
    try (Shaper shaper = start(ScenarioTime.steady(1))) {
      ShapedLink link = open(shaper, profile(3_000, 10).broadcast(Rate.kbits(1_000)));
      BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
      for (int bytes : new int[] {10, 1_400, 2_000}) {
        link.broadcast(new byte[bytes], () -> {}, arrived::add);
        assertThat(arrived.poll(30, TimeUnit.SECONDS)).hasSize(bytes);
      }
      assertThat(link.traffic()).isEqualTo(new Traffic(3_410 + 4 * Frames.UDP_HEADERS, 4, 0, 0));
      assertThat(shaper.lag().getTotalCount()).isPositive();
    }
  }

  @Test
  void traceHoldsPacketsThroughItsStall(@TempDir Path folder) throws IOException {
    // A packet a millisecond, but none from 100 ms to a second.
    String down =
        IntStream.rangeClosed(1, 60_000)
            .filter(ms -> ms < 100 || ms >= 1_000)
            .mapToObj(ms -> ms + "\n")
            .collect(Collectors.joining());
    LinkProfile.Traces traces =
        new LinkProfile.Traces(
            Trace.read(Files.writeString(folder.resolve("down"), down)),
            Trace.read(Files.writeString(folder.resolve("up"), "1\n")));
    AtomicLong origin = new AtomicLong(Long.MAX_VALUE);
    try (Shaper shaper =
        start(
            new ScenarioTime(() -> Math.max(origin.get(), System.nanoTime()) - origin.get(), 1))) {
      ShapedLink link = open(shaper, LinkProfile.builder(traces, Duration.ofMillis(10)));
      origin.set(System.nanoTime());
      download(link, 300 * Frames.SEGMENT);
      assertThat(System.nanoTime() - origin.get()).isGreaterThan(1_150 * MS);
    }
  }
}
