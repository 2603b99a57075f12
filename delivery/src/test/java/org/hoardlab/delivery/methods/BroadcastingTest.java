package org.hoardlab.delivery.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.MissingPages;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.delivery.Wlan;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.testing.FakePorts;
import org.hoardlab.testing.FakeRadio;
import org.hoardlab.testing.FakeTransmitter;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.hoardlab.web.Protocol;
import org.junit.jupiter.api.Test;

/** Both halves of each broadcasting delivery, joined by fake ports. */
class BroadcastingTest {
  private static final LinkProfile WLAN =
      LinkProfile.builder(new Rate(36e6), new Rate(36e6), Duration.ofMillis(10))
          .broadcast(new Rate(12e6))
          .build();
  private static final Offer LIST = Offer.newBuilder().addAllPages(List.of(0, 1, 2, 3)).build();
  private static final long HOARD = 4 * 100_000;

  private final FakePorts ports = new FakePorts();
  private final Catalog catalog = FakePorts.catalog(4, Bytes.kilo(100));
  private final FakeTransmitter air = new FakeTransmitter(ports.clock);
  private final List<DeviceHalf.Received> received = new ArrayList<>();

  @Test
  void pushBringsEveryPageDespiteLossAndThenFallsSilent() {
    deliver(new Push(), 3, 0.2);

    assertThat(received).hasSize(3).containsOnly(new DeviceHalf.Received(0, HOARD));
    assertThat(air.sent)
        .last()
        .matches(frame -> frame.hasIndex() && frame.getIndex().getRunsCount() == 0);
  }

  @Test
  void codedBringsEveryPageDespiteLossInOneCycle() {
    deliver(new Coded(), 3, 0.2);

    assertThat(received).hasSize(3).containsOnly(new DeviceHalf.Received(0, HOARD));
    assertThat(air.sent)
        .filteredOn(
            frame ->
                frame.hasPiece()
                    && !frame.getPiece().getRepair()
                    && frame.getPiece().getPage() == 3)
        .hasSize(Pieces.count(100_000));
  }

  @Test
  void hybridLetsALoneDevicePull() {
    deliver(new Hybrid(), 1, 0);

    assertThat(received).containsExactly(new DeviceHalf.Received(HOARD, 0));
    assertThat(air.sent).isEmpty();
  }

  @Test
  void hybridBroadcastsEachPieceOnceToACrowd() {
    deliver(new Hybrid(), 12, 0);

    assertThat(received).hasSize(12).containsOnly(new DeviceHalf.Received(0, HOARD));
    assertThat(air.sent)
        .filteredOn(Frame::hasPiece)
        .map(it -> List.of(it.getPiece().getPage(), it.getPiece().getNumber()))
        .doesNotHaveDuplicates();
  }

  private void deliver(Delivery delivery, int devices, double loss) {
    StationHalf station =
        delivery.onStation(
            new StationContext(
                new Settings(Map.of("expected-loss", loss)), ports.clock, catalog, air, WLAN));
    List<String> names = IntStream.range(0, devices).mapToObj(i -> "phone-" + i).toList();
    names.forEach(station::came);
    names.stream()
        .map(name -> new Phone(name, delivery, station, loss))
        .toList()
        .forEach(phone -> phone.half.start());
    ports.runFor(Duration.ofMinutes(10));
  }

  private final class Phone implements Wlan {
    final DeviceHalf half;
    private final String name;
    private final Attachment link;
    private final double loss;
    private final Random random;

    Phone(String name, Delivery delivery, StationHalf station, double loss) {
      this.name = name;
      this.loss = loss;
      random = new Random(name.hashCode());
      link =
          new FakeRadio(
                  ports.clock,
                  request -> new Reply.Refusal(),
                  request -> serve(station, ((Request.Post) request).call()),
                  air)
              .attach("gate");
      BitSet lacking = new BitSet();
      lacking.set(0, LIST.getPagesCount());
      Offer offer = station.offered(name, LIST);
      half =
          delivery.onDevice(
              new DeviceContext(
                  Settings.DEFAULTS,
                  ports.clock,
                  catalog,
                  this,
                  offer,
                  new MissingPages(catalog, offer, lacking, page -> {}),
                  () -> end(delivery)));
    }

    private Reply serve(StationHalf station, Call call) {
      return call.hasFetch() ? catalog.serve(call.getFetch()) : station.answer(call);
    }

    private void end(Delivery delivery) {
      received.add(half.close());
      delivery
          .whenComplete()
          .ifPresent(call -> send(Transfer.Purpose.HOARD_LIST, call.toBuilder(), exchange -> {}));
    }

    @Override
    public LinkProfile profile() {
      return WLAN;
    }

    @Override
    public PendingTransfer send(
        Transfer.Purpose purpose, Call.Builder call, Consumer<Exchange> done) {
      Connection connection = link.connect(Protocol.HTTP);
      Supplier<Exchange> progress =
          connection.send(new Request.Post(call.setDevice(name).build()), done);
      return new PendingTransfer() {
        @Override
        public long received() {
          return progress.get().bodyBytes();
        }

        @Override
        public void cancel() {
          connection.close();
        }
      };
    }

    @Override
    public Timer tune(Consumer<Frame> listener) {
      return link.tune(listener);
    }

    @Override
    public boolean missesFrame() {
      return random.nextDouble() < loss;
    }

    @Override
    public void beginListening() {}

    @Override
    public void endListening(long start, long firstByte, long bytes) {}
  }
}
