package org.hoardlab.infostation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Stay;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.backhaul.Association;
import org.hoardlab.protocol.backhaul.Departure;
import org.hoardlab.protocol.backhaul.Forward;
import org.hoardlab.protocol.backhaul.Receipt;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Upload;
import org.hoardlab.testing.FakeJournal;
import org.hoardlab.testing.FakePorts;
import org.hoardlab.testing.FakeTransmitter;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;

/** The market, whose area overlaps the castle's from x = 300 to x = 400. */
class InfostationTest {
  private static final Duration EPOCH = Duration.ofMinutes(10);

  private final FakePorts ports = new FakePorts();
  private final FakeJournal journal = new FakeJournal();
  private final Catalog catalog = FakePorts.catalog(10, Bytes.kilo(10));
  private Delivery delivery = new Delivery() {};
  private Outages stops = Outages.NONE;
  private Outages cuts = Outages.NONE;

  @Test
  void sessionBegunInItsAreaShowsInListsFromTheNextEpoch() {
    Infostation market = start();

    upload(market, session("ann#1", 0, "/3"));

    assertThat(list(market, 100_000)).isEmpty();
    ports.runFor(EPOCH);
    assertThat(list(market, 100_000)).containsExactly(3);
    assertThat(ports.sentTo("castle")).isEmpty();
  }

  @Test
  void sessionBegunOnlyInANeighboursAreaIsForwardedAndNotLearned() {
    Infostation market = start();

    upload(market, session("ann#1", 700, "/3"));

    assertThat(forwarded()).containsExactly("ann#1");
    assertThat(market.status().orElseThrow().learned()).isZero();
  }

  @Test
  void sessionUploadedOrForwardedAgainCountsOnce() {
    Infostation market = start();
    LoggedSession session = session("ann#1", 350, "/3");

    upload(market, session);
    upload(market, session);
    market.receive(
        "castle",
        Signal.newBuilder().setForward(Forward.newBuilder().addSessions(session)).build());

    assertThat(market.status().orElseThrow().learned()).isOne();
    assertThat(forwarded()).containsExactly("ann#1");
    assertThat(ports.sentTo("castle")).last().matches(Signal::hasReceipt);
  }

  @Test
  void forwardIsRepeatedUntilItsReceiptComes() {
    Infostation market = start();
    upload(market, session("ann#1", 700, "/3"));

    ports.runFor(Duration.ofSeconds(25));
    market.receive(
        "castle",
        Signal.newBuilder().setReceipt(Receipt.newBuilder().addSessions("ann#1")).build());
    ports.runFor(EPOCH);

    assertThat(forwarded()).hasSize(3);
    assertThat(market.status().orElseThrow().forwarded()).isOne();
  }

  @Test
  void cutOffStationForwardsOnlyOnceItIsHealed() {
    cuts = until(Duration.ofMinutes(1));
    upload(start(), session("ann#1", 700, "/3"));

    ports.runFor(Duration.ofSeconds(59));
    assertThat(forwarded()).isEmpty();
    ports.runFor(Duration.ofSeconds(1));
    assertThat(forwarded()).containsExactly("ann#1");
  }

  @Test
  void successorKnowsAndOwesWhatTheJournalHolds() {
    upload(start(), session("ann#1", 350, "/3"));
    ports.runFor(EPOCH);
    ports.sent.clear();

    Infostation successor = start();

    assertThat(list(successor, 100_000)).containsExactly(3);
    assertThat(forwarded()).containsExactly("ann#1");
  }

  @Test
  void stoppedStationRefusesAndTellsTheDirectoryWhenItIsBack() {
    stops = until(Duration.ofMinutes(1));
    Infostation market = start();

    assertThat(market.serve(new Request.Get(0, 0, false))).isInstanceOf(Reply.Refusal.class);
    ports.runFor(Duration.ofMinutes(1));
    assertThat(market.serve(new Request.Get(0, 0, false)).bytes()).isEqualTo(10_000);
    assertThat(ports.sentTo(Agent.DIRECTORY))
        .map(it -> it.getService().getRunning())
        .startsWith(false)
        .endsWith(true);
  }

  @Test
  void listFitsTheDevicesRoomAndHoldsOnlyPagesOfTheWeb() {
    Infostation market = start();
    upload(market, session("ann#1", 0, "/gone", "/1", "/2", "/3"));
    ports.runFor(EPOCH);

    assertThat(list(market, 35_000)).isSubsetOf(1, 2, 3).hasSizeBetween(2, 3);
    assertThat(list(market, 9_999)).isEmpty();
  }

  @Test
  void deliveryHearsOfDevicesAndAnswersItsOwnMessages() {
    List<String> heard = new ArrayList<>();
    delivery =
        new Delivery() {
          @Override
          public StationHalf onStation(StationContext station) {
            return new StationHalf() {
              @Override
              public void came(String device) {
                heard.add(device + " came");
              }

              @Override
              public Reply answer(Call call) {
                return new Reply.Message(Answer.newBuilder().setCustom(call.getCustom()).build());
              }

              @Override
              public void left(String device) {
                heard.add(device + " left");
              }
            };
          }
        };
    Infostation market = start();

    market.receive(
        "ann", Signal.newBuilder().setAssociation(Association.getDefaultInstance()).build());
    Answer answer = call(market, Call.newBuilder().setCustom(ByteString.copyFromUtf8("echo")));
    market.receive("ann", Signal.newBuilder().setDeparture(Departure.getDefaultInstance()).build());

    assertThat(answer.getCustom().toStringUtf8()).isEqualTo("echo");
    assertThat(heard).containsExactly("ann came", "ann left");
  }

  @Test
  void listThatADeliveryMakesTooLargeIsRefused() {
    delivery =
        new Delivery() {
          @Override
          public StationHalf onStation(StationContext station) {
            return new StationHalf() {
              @Override
              public Offer offered(String device, Offer offer) {
                return offer.toBuilder().addPages(1).addPages(2).build();
              }
            };
          }
        };

    assertThatThrownBy(() -> list(start(), 15_000))
        .hasMessageContaining("a list of 20000 bytes for a device with room for 15000");
  }

  private Infostation start() {
    StationPlan plan =
        new StationPlan(
            Map.of(
                "market",
                new Disc(new Point(0, 0), 400),
                "castle",
                new Disc(new Point(700, 0), 400)),
            Map.of(),
            Selectors.named("lfu"),
            Optional.empty(),
            Ageing.DEFAULT,
            EPOCH,
            learner -> {},
            List.of(),
            delivery,
            Settings.DEFAULTS,
            LinkProfile.builder(new Rate(3e6), new Rate(3e6), Duration.ofMillis(10)).build(),
            stops,
            Map.of("market", cuts),
            Optional.empty());
    Infostation station =
        new Infostation(
            ports.of("market"),
            plan,
            catalog,
            new FakeTransmitter(ports.clock),
            Optional.empty(),
            journal);
    station.start();
    return station;
  }

  private static Outages until(Duration end) {
    return new Outages(List.of(new Stay(0, end.toNanos())));
  }

  private static LoggedSession session(String id, double x, String... urls) {
    LoggedSession.Builder session =
        LoggedSession.newBuilder()
            .setId(id)
            .setX(x)
            .setY(0)
            .addAllMix(Messages.toMessage(ProfileMix.DEFAULT.shares()));
    for (String url : urls) {
      session.addViewsBuilder().setUrl(url).setSize(10_000).setContentWeight(1);
    }
    return session.build();
  }

  private static void upload(Infostation station, LoggedSession session) {
    var unused =
        call(station, Call.newBuilder().setUpload(Upload.newBuilder().addSessions(session)));
  }

  private static List<Integer> list(Infostation station, long room) {
    return call(
            station,
            Call.newBuilder()
                .setEnquiry(
                    Messages.enquiry(ProfileMix.DEFAULT.shares(), new Bytes(room), Map.of())))
        .getOffer()
        .getPagesList();
  }

  private static Answer call(Infostation station, Call.Builder call) {
    return ((Reply.Message) station.serve(new Request.Post(call.setDevice("ann").build())))
        .answer();
  }

  private List<String> forwarded() {
    return ports.sentTo("castle").stream()
        .flatMap(it -> it.getForward().getSessionsList().stream())
        .map(LoggedSession::getId)
        .toList();
  }
}
