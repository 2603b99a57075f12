package org.hoardlab.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.geometry.Leg;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Browsing;
import org.hoardlab.workload.browse.Click;
import org.hoardlab.workload.browse.Step;
import org.jspecify.annotations.Nullable;

/**
 * The person who carries a device: follows the script, or else moves and browses all the while.
 *
 * <p>The time of a click depends only on the dwell times, whether or not the page before has
 * loaded. So every variant sees the same pages at the same places.
 */
final class User {
  /** What a user can do with a device. */
  interface Controls {
    void walk(Leg leg);

    Point positionAt(long time);

    void view(String url, long time, Consumer<PageLoad.Source> done);

    void closeBrowser();

    void switchCellular(boolean on);

    /** The script is over, or the user has none and does not browse. */
    void finished();
  }

  /**
   * A user without a script first clicks at a random time within this period, so that users do not
   * all click at once.
   */
  private static final Duration STAGGER = Duration.ofSeconds(30);

  /** How far ahead a planned tour counts as the device's route. */
  private static final Duration HORIZON = Duration.ofMinutes(30);

  private final Clock clock;
  private final DevicePlan.UserPlan plan;
  private final Seed seed;
  private final Controls device;
  private final List<Step> script;
  private final long end;
  private ProfileMix mix;
  private Point destination;
  private int stepsBegun;
  private @Nullable Browsing browsing;
  private long nextClick;

  User(Clock clock, DevicePlan.UserPlan plan, Seed seed, Controls device) {
    this.clock = clock;
    this.seed = seed;
    this.plan = plan;
    this.device = device;
    script = plan.script();
    end = plan.duration().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    mix = plan.mix();
    destination = plan.movement().start();
  }

  void begin(long time) {
    if (!script.isEmpty()) {
      step(time);
      return;
    }
    follow(plan.movement().legs().iterator());
    if (plan.browses()) {
      long first = time + seed.derive("first click").stream().nextLong(STAGGER.toNanos());
      browse(first, Math.min(end, plan.movement().end()));
    } else {
      device.finished();
    }
  }

  ProfileMix mix() {
    return mix;
  }

  /** The way ahead as far as the user knows it: the rest of a script, or a planned tour. */
  List<Leg> route() {
    long now = clock.now();
    if (script.isEmpty()) {
      return plan.movement().route(now, now + HORIZON.toNanos());
    }
    List<Leg> route =
        new ArrayList<>(List.of(Leg.walking(device.positionAt(now), destination, now, 1)));
    for (Step step : script.subList(stepsBegun, script.size())) {
      if (step instanceof Step.Walk walk) {
        route.add(Leg.walking(route.get(route.size() - 1).to(), walk.to(), now, walk.speed()));
      }
    }
    return route;
  }

  private void follow(Iterator<Leg> legs) {
    if (legs.hasNext()) {
      Leg leg = legs.next();
      at(
          leg.depart() == 0 ? Clock.AT_ONCE : leg.depart(),
          () -> {
            device.walk(leg);
            follow(legs);
          });
    }
  }

  /** Takes the next step at its planned time, so that late timers do not add up. */
  private void step(long time) {
    if (stepsBegun == script.size()) {
      device.finished();
      return;
    }
    Step step = script.get(stepsBegun++);
    if (step instanceof Step.Request request) {
      device.view(request.url(), time, source -> stepAt(Math.max(time, clock.now())));
    } else {
      stepAt(perform(step, time));
    }
  }

  /** Starts a step, and returns the time at which it will be over. */
  private long perform(Step step, long time) {
    if (step instanceof Step.Wait wait) {
      return time + wait.duration().toNanos();
    } else if (step instanceof Step.Browse browse) {
      browse(time, time + browse.duration().toNanos());
      return time + browse.duration().toNanos();
    } else if (step instanceof Step.Walk walk) {
      Leg leg = Leg.walking(destination, walk.to(), time, walk.speed());
      destination = walk.to();
      device.walk(leg);
      if (walk.browse()) {
        browse(time, leg.arrive());
      }
      return leg.arrive();
    } else if (step instanceof Step.Cellular cellular) {
      device.switchCellular(cellular.on());
    } else if (step instanceof Step.Profiles profiles) {
      if (!mix.equals(profiles.mix())) {
        mix = profiles.mix();
        device.closeBrowser();
      }
    } else if (step instanceof Step.CloseBrowser) {
      device.closeBrowser();
    }
    return time;
  }

  private void stepAt(long time) {
    at(time, () -> step(time));
  }

  /**
   * Schedules the next click. The dwell time of a page from an earlier browsing step runs out
   * first.
   */
  private void browse(long from, long until) {
    long time = Math.max(from, nextClick);
    if (time < until) {
      at(time, () -> click(time, until));
    }
  }

  private void click(long time, long until) {
    if (browsing == null) {
      browsing = plan.browsing().get();
    }
    Click click = browsing.next(mix, device.positionAt(time), time);
    nextClick = time + click.dwell().toNanos();
    device.view(click.url(), time, source -> {});
    if (click.closesBrowser()) {
      at(Math.min(nextClick, until), device::closeBrowser);
    }
    browse(nextClick, until);
  }

  private void at(long time, Runnable action) {
    if (time < end) {
      clock.at(time, action);
    }
  }
}
