package org.hoardlab.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Leg;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.Browsable.Progress;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.StationStay;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** A mobile device with its user. */
public final class Device implements Agent, Browsable {
  /** How long the user waits for the directory's first answer before starting without it. */
  private static final Duration DIRECTORY_TIMEOUT = Duration.ofSeconds(5);

  private final Ports ports;
  private final DevicePlan plan;
  private final Optional<Program> program;
  private final Runnable whenDone;
  private final Connectivity network;
  private final Catalog catalog;
  private final PageStore store;
  private final BrowsingLog log;
  private final PageFetch.Shared fetches;
  private final Browser browser;
  private final User user;

  /** The record of the present stay in a station's range. */
  private HoardVisit.@Nullable Builder stay;

  private @Nullable StationVisit visit;
  private @Nullable ProxyRequests proxy;
  private Timer directoryTimeout = Timer.NONE;
  private boolean appeared;
  private boolean begun;
  private boolean userFinished;
  private boolean programRunning;
  private boolean over;
  private boolean done;

  /**
   * Does nothing until started.
   *
   * @param whenDone runs once, when the run's duration or else the script is over, the pages asked
   *     for by then have loaded, and the program has ended
   */
  public Device(
      Ports ports,
      DevicePlan plan,
      Catalog catalog,
      Radio radio,
      Optional<Program> program,
      Runnable whenDone) {
    this.program = program;
    this.ports = ports;
    this.plan = plan;
    this.whenDone = whenDone;
    network =
        new Connectivity(
            ports, plan, program.map(it -> it.follow(radio)).orElse(radio), new Stays());
    this.catalog = catalog;
    store =
        new PageStore(
            ports.clock(), catalog, plan.hardware().hoard(), plan.hardware().browserCache());
    log = new BrowsingLog(ports, plan.methods().sessionRules());
    fetches =
        new PageFetch.Shared(
            ports.clock(), network, catalog, store, plan.hardware().connections(), new HashMap<>());
    browser = new Browser(ports, plan.methods(), fetches, log, this::checkDone);
    user = new User(ports.clock(), plan.user(), plan.seed(), new Controls());
  }

  @Override
  public void start() {
    if (plan.user().arrival() == 0) {
      appear();
    } else if (plan.user().duration().stream()
        .allMatch(end -> plan.user().arrival() < end.toNanos())) {
      ports.clock().at(plan.user().arrival(), this::appear);
    }
    plan.user()
        .duration()
        .ifPresent(duration -> ports.clock().at(duration.toNanos(), this::endRun));
  }

  @Override
  public void receive(String sender, Signal signal) {
    if (!appeared) {
      return;
    }
    switch (signal.getKindCase()) {
      case IN_RANGE ->
          ports.clock().at(earliestFor(signal.getInRange()), () -> inRange(signal.getInRange()));
      case STATUS_REQUEST -> network.tellDirectory();
      case SUGGESTED -> browser.suggest(signal.getSuggested());
      default -> throw new IllegalArgumentException("a device cannot take " + signal);
    }
  }

  @Override
  public void request(String url, boolean reload, Consumer<Progress> listener) {
    if (over) {
      listener.accept(Progress.FAILED);
      return;
    }
    if (proxy == null) {
      proxy =
          new ProxyRequests(
              fetches,
              (page, anew) -> browser.open(page, user.mix(), anew, source -> checkDone()),
              browser::recordObject);
    }
    collect();
    proxy.request(url, reload, listener);
    upload();
  }

  @Override
  public void finish() {
    endRun();
    network.shutDown();
    DeviceTotals.Builder totals = DeviceTotals.newBuilder().setDevice(ports.name());
    log.addRatios(totals);
    store.addTotals(totals);
    ports.recorder().record(Measurement.newBuilder().setDeviceTotals(totals).build());
  }

  /** The user begins once the device knows whether it is in a station's range. */
  private void appear() {
    appeared = true;
    network.appear(plan.user().arrival());
    long latest = plan.user().arrival() + DIRECTORY_TIMEOUT.toNanos();
    directoryTimeout = ports.clock().at(latest, () -> begin(latest));
  }

  /**
   * In emulation, the directory's first answer arrives before time 0. A device that needs no link
   * yet handles it at once, so that a large crowd has started its walks before the clock starts.
   */
  private long earliestFor(InRange news) {
    boolean staysOffTheAir =
        news.getCellsCount() == 0 && plan.user().script().isEmpty() && program.isEmpty();
    return staysOffTheAir ? Clock.AT_ONCE : 0;
  }

  private void inRange(InRange news) {
    network.inRange(news);
    begin(plan.user().arrival());
  }

  private void begin(long time) {
    if (!begun) {
      begun = true;
      directoryTimeout.cancel();
      if (program.isPresent() && !over) {
        programRunning = true;
        program
            .get()
            .start(network.cellular.activity(), network.wlan.activity(), this::programEnded);
      }
      user.begin(time);
    }
  }

  private void programEnded() {
    programRunning = false;
    checkDone();
  }

  private void view(String url, long time, Consumer<PageLoad.Source> shown) {
    collect();
    browser.view(
        url,
        time,
        user.mix(),
        source -> {
          shown.accept(source);
          checkDone();
        });
    upload();
  }

  private void collect() {
    if (visit != null) {
      visit.collect();
    }
  }

  private void upload() {
    if (visit != null) {
      visit.upload();
    }
  }

  private void closeVisit() {
    if (stay == null) {
      return;
    }
    long now = ports.clock().now();
    if (visit != null) {
      visit.close();
    } else {
      stay.setEnd(now);
      if (plan.methods().delivery().hoards()) {
        ports.recorder().record(Measurement.newBuilder().setHoardVisit(stay).build());
      }
    }
    StationStay.Builder ended = StationStay.newBuilder().setVisit(stay).setLeft(now);
    ports.recorder().record(Measurement.newBuilder().setStationStay(ended).build());
    stay = null;
    visit = null;
  }

  /**
   * The device's request for a hoard list. Each zone on a known route gets a visit probability of 1
   * (§3.11 of Bürklen 2007).
   */
  private Enquiry enquiry() {
    Map<String, Area> zones = plan.surroundings().zones();
    List<Leg> route = zones.isEmpty() ? List.of() : user.route();
    Map<String, Double> visited = new HashMap<>();
    zones.forEach(
        (name, zone) -> {
          if (route.stream().anyMatch(leg -> !zone.stays(leg).isEmpty())) {
            visited.put(name, 1.0);
          }
        });
    return Messages.enquiry(user.mix().shares(), plan.hardware().hoard(), visited);
  }

  private void endRun() {
    over = true;
    program.ifPresent(Program::stop);
    closeVisit();
    network.stopSearching();
    browser.stopPrefetching();
    checkDone();
  }

  private void checkDone() {
    boolean scriptIsAll = userFinished && plan.user().duration().isEmpty();
    if (!done
        && (over || scriptIsAll)
        && !programRunning
        && !browser.isLoading()
        && (visit == null || !visit.isUploading())) {
      done = true;
      whenDone.run();
    }
  }

  private final class Stays implements Connectivity.Listener {
    @Override
    public void entered(String station) {
      if (!over) {
        stay =
            HoardVisit.newBuilder()
                .setDevice(ports.name())
                .setStation(station)
                .setEntered(ports.clock().now());
      }
    }

    @Override
    public void joined(WlanAttachment wlan) {
      if (stay != null && plan.methods().delivery().hoards()) {
        visit =
            new StationVisit(
                ports,
                plan.methods(),
                catalog,
                store,
                log,
                wlan,
                stay,
                Device.this::enquiry,
                Device.this::checkDone);
        visit.round();
      }
    }

    @Override
    public void left() {
      closeVisit();
      checkDone();
    }
  }

  private final class Controls implements User.Controls {
    @Override
    public void walk(Leg leg) {
      network.walk(leg);
    }

    @Override
    public Point positionAt(long time) {
      return network.positionAt(time);
    }

    @Override
    public void view(String url, long time, Consumer<PageLoad.Source> shown) {
      Device.this.view(url, time, shown);
    }

    @Override
    public void closeBrowser() {
      browser.close();
      upload();
    }

    @Override
    public void switchCellular(boolean on) {
      network.switchCellular(on);
    }

    @Override
    public void finished() {
      userFinished = true;
      checkDone();
    }
  }
}
