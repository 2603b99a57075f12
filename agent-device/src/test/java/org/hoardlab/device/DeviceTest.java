package org.hoardlab.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.random.Seed;
import org.hoardlab.testing.FakePorts;
import org.hoardlab.testing.FakeRadio;
import org.hoardlab.testing.FakeTransmitter;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Origin;
import org.hoardlab.workload.browse.Browsing;
import org.hoardlab.workload.browse.Click;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.mobility.Movement;
import org.junit.jupiter.api.Test;

/** A device at the origin. Every exchange takes a second, and the station lists pages 0 to 3. */
class DeviceTest {
  private static final LinkProfile LINK =
      LinkProfile.builder(new Rate(3e6), new Rate(3e6), Duration.ofMillis(10)).build();
  private static final Step LEAVE = new Step.Walk(new Point(1_000, 0), 600, false);

  private final FakePorts ports = new FakePorts();
  private Catalog catalog = FakePorts.catalog(10, Bytes.kilo(10));
  private final List<Call> calls = new ArrayList<>();
  private final FakeRadio radio =
      new FakeRadio(
          ports.clock,
          request -> catalog.serve((Request.Get) request),
          this::station,
          new FakeTransmitter(ports.clock));
  private String delivery = "pull";
  private Optional<Predictor> predictor = Optional.empty();
  private int refusals;
  private boolean done;

  @Test
  void pageComesOverCellularThenFromTheCacheAndFailsOffline() {
    play(false, request(5), request(5), new Step.Cellular(false), request(6));

    assertThat(views()).containsExactly("/5 CELLULAR 1000", "/5 CACHE 0", "/6 FAILED 0");
    assertThat(radio.hasCellularCoverage()).isFalse();
    assertThat(done).isTrue();
  }

  @Test
  void listedPagesAreHoardedAndOthersComeOverWlan() {
    play(true, pause(5_000), request(1), request(5));

    assertThat(views()).containsExactly("/1 HOARD 0", "/5 WLAN 1000");
    assertThat(visits())
        .singleElement()
        .returns(true, HoardVisit::getComplete)
        .returns(40_000L, HoardVisit::getBytesPulled)
        .returns(2_000_000_000L, HoardVisit::getEnd);
  }

  @Test
  void deviceThatLeavesInMidDownloadKeepsTheWholePagesOnly() {
    // The download runs from 1 s to 2 s, and the range ends at 1.6 s.
    play(true, pause(1_500), LEAVE, request(1), request(2));

    assertThat(views()).containsExactly("/1 HOARD 0", "/2 CELLULAR 1000");
    assertThat(visits()).singleElement().returns(false, HoardVisit::getComplete);
    assertThat(ports.sentTo("gate"))
        .map(Signal::getKindCase)
        .containsExactly(Signal.KindCase.ASSOCIATION, Signal.KindCase.DEPARTURE);
  }

  @Test
  void pageWhoseWlanIsLostStartsAgainOnCellular() {
    delivery = "none";

    play(true, new Step.Browse(Duration.ofMillis(1)), LEAVE);

    assertThat(views()).containsExactly("/9 CELLULAR 1101");
    assertThat(ports.recorded(Measurement::hasTransfer, it -> it.getTransfer().getOutcome()))
        .containsExactly(Transfer.Outcome.LINK_LOST, Transfer.Outcome.OK);
    assertThat(calls).isEmpty();
  }

  @Test
  void sessionIsUploadedAgainUntilTheStationAcknowledgesIt() {
    refusals = 1;

    play(true, pause(5_000), request(5), new Step.CloseBrowser(), pause(60_000));

    assertThat(calls)
        .filteredOn(Call::hasUpload)
        .map(it -> it.getUpload().getSessions(0).getId())
        .containsExactly("phone#1", "phone#1");
    assertThat(ports.recorded(Measurement::hasSessionEvent, Measurement::getSessionEvent))
        .hasSize(1);
  }

  @Test
  void requestForThePageBeingPrefetchedWaitsOnlyForTheRest() {
    predictor = Optional.of((visit, html) -> List.of("/6"));

    play(false, request(5), pause(400), request(6));

    assertThat(views()).containsExactly("/5 CELLULAR 1000", "/6 PREFETCH 600");
  }

  @Test
  void requestForAnotherPageCancelsThePrefetch() {
    predictor = Optional.of((visit, html) -> visit.url().equals("/5") ? List.of("/6") : List.of());

    play(false, request(5), pause(400), request(7));

    assertThat(
            ports.recorded(
                Measurement::hasTransfer,
                it -> it.getTransfer().getPurpose() + " " + it.getTransfer().getOutcome()))
        .containsExactly("PAGE OK", "PREFETCH CANCELLED", "PAGE OK");
  }

  @Test
  void proxyAsksTheServerOnAReloadAndRecordsObjectsOutsideAView() {
    catalog =
        new Catalog(
            List.of(
                Stream.of("/a", "/a.png")
                    .map(url -> new Catalog.Part(url, 1_000, 0, Origin.PLAIN, Caching.FOR_EVER))
                    .toList()),
            url -> url,
            Catalog.Items.PARTS,
            Optional.empty());
    Device device = play(false, pause(600_000), new Step.Cellular(false), pause(600_000));
    BiConsumer<String, Boolean> get =
        (url, reload) -> {
          device.request(url, reload, progress -> {});
          ports.runFor(Duration.ofSeconds(10));
        };

    for (String url : List.of("/a.png", "/a")) {
      List.of(false, false, true).forEach(reload -> get.accept(url, reload));
    }
    get.accept("/a.png", false);
    ports.runFor(Duration.ofMinutes(5));
    List.of(false, true).forEach(reload -> get.accept("/a", reload));

    assertThat(views())
        .containsExactly(
            "/a CELLULAR 1000", "/a CACHE 0", "/a CELLULAR 1000", "/a CACHE 0", "/a FAILED 0");
    assertThat(ports.recorded(Measurement::hasObjectLoad, Measurement::getObjectLoad))
        .extracting(it -> it.getSource() + " " + it.getBytes())
        .containsExactly("CELLULAR 1000", "CACHE 1000", "CELLULAR 0", "CACHE 1000");
  }

  private Device play(boolean inRange, Step... script) {
    Browsing lastPage = (mix, position, time) -> new Click("/9", Duration.ofHours(1), false);
    DevicePlan plan =
        new DevicePlan(
            new DevicePlan.UserPlan(
                0,
                List.of(script),
                new Movement(new Point(0, 0), List.of(), false),
                ProfileMix.DEFAULT,
                false,
                () -> lastPage,
                Optional.empty()),
            new DevicePlan.Hardware(
                Bytes.mega(1),
                Bytes.mega(1),
                6,
                Duration.ofSeconds(15),
                false,
                false,
                Optional.of(LINK),
                Optional.of(LINK),
                PowerModel.LINEAR),
            new DevicePlan.Surroundings(Map.of(), List.of(), Map.of(), station -> Outages.NONE),
            new DevicePlan.Methods(
                Delivery.load().named(delivery),
                Settings.DEFAULTS,
                SessionRules.DEFAULT,
                predictor,
                url -> "",
                false,
                Long.MAX_VALUE),
            new Seed(1));
    Device device =
        new Device(ports.of("phone"), plan, catalog, radio, Optional.empty(), () -> done = true);
    device.start();
    InRange.Builder news = InRange.newBuilder();
    if (inRange) {
      news.addCellsBuilder().setStation("gate").setRange(60);
    }
    device.receive(Agent.DIRECTORY, Signal.newBuilder().setInRange(news).build());
    ports.runFor(Duration.ofMinutes(5));
    return device;
  }

  private Reply station(Request request) {
    if (!(request instanceof Request.Post post)) {
      return catalog.serve((Request.Get) request);
    }
    Call call = post.call();
    calls.add(call);
    if (call.hasEnquiry()) {
      return new Reply.Message(
          Answer.newBuilder()
              .setOffer(
                  Offer.newBuilder()
                      .addAllPages(List.of(0, 1, 2, 3))
                      .setValidUntil(Long.MAX_VALUE / 2))
              .build());
    } else if (call.hasFetch()) {
      return catalog.serve(call.getFetch());
    }
    return refusals-- > 0 ? new Reply.Refusal() : Reply.acknowledged();
  }

  private static Step request(int page) {
    return new Step.Request("/" + page, "test", 1);
  }

  private static Step pause(long millis) {
    return new Step.Wait(Duration.ofMillis(millis));
  }

  /** Each as its URL, its source and its latency in milliseconds. */
  private List<String> views() {
    return ports.recorded(Measurement::hasPageLoad, Measurement::getPageLoad).stream()
        .map(it -> it.getUrl() + " " + it.getSource() + " " + Math.round(it.getLatency() / 1e6))
        .toList();
  }

  private List<HoardVisit> visits() {
    return ports.recorded(Measurement::hasHoardVisit, Measurement::getHoardVisit);
  }
}
