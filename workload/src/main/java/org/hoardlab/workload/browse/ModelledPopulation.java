package org.hoardlab.workload.browse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.Area;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.Page;
import org.jspecify.annotations.Nullable;

/** Users drawn from the browsing model, over a generated web, a site or listed pages. */
public final class ModelledPopulation implements Population {
  private static final Duration BETWEEN_USERS = Duration.ofMinutes(1);

  private final LinkedWeb web;
  private final Habits habits;
  private final DirectRequests direct;
  private final List<ProfileMix> mixes;
  private final int warmUpLogs;

  /**
   * Shares the web out among profiles and places.
   *
   * @param mixes those of the scenario's devices. The profiles they name own the pages, except
   *     {@code default}, which draws from all. Warm-up users take the distinct mixes in turn.
   * @param places the hoarding areas, or their zones, in a fixed order
   * @param warmUpLogs how many logs each station learns first
   */
  public ModelledPopulation(
      LinkedWeb web,
      BrowsingSettings settings,
      List<ProfileMix> mixes,
      List<Area> places,
      int warmUpLogs,
      Seed seed) {
    this.web = web;
    this.mixes = mixes.isEmpty() ? List.of(ProfileMix.DEFAULT) : mixes.stream().distinct().toList();
    this.warmUpLogs = warmUpLogs;
    List<String> profiles =
        mixes.stream()
            .flatMap(mix -> mix.shares().keySet().stream())
            .filter(name -> !ProfileMix.DEFAULT.shares().containsKey(name))
            .distinct()
            .sorted()
            .toList();
    habits = new Habits(settings);
    direct =
        new DirectRequests(web.pages().size(), profiles, places, settings, seed.derive("places"));
  }

  @Override
  public Browsing browsing(String device, Seed seed) {
    return new Walk(web, habits, direct, seed.derive("browsing").derive(device).stream());
  }

  /** Each of these users stays at one random position in the area. */
  @Override
  public Stream<UserLog> warmUp(String station, Area area, Seed seed) {
    Seed own = seed.derive("warm-up").derive(station);
    return IntStream.range(0, warmUpLogs)
        .mapToObj(
            i -> {
              String user = station + "-warm-up-" + (i + 1);
              UniformRandomProvider random = own.derive(user).stream();
              return log(user, i, mixes.get(i % mixes.size()), area.randomPoint(random), random);
            });
  }

  /**
   * The log of one user without a place, for work outside scenarios.
   *
   * @param number from 0; it names the user, who starts a minute after the one before
   */
  public UserLog log(int number, ProfileMix mix, Seed seed) {
    String user = "u" + (number + 1);
    return log(user, number, mix, null, seed.derive("browsing").derive(user).stream());
  }

  private UserLog log(
      String user,
      int number,
      ProfileMix mix,
      @Nullable Point place,
      UniformRandomProvider random) {
    Walk walk = new Walk(web, habits, direct, random);
    Point position = place == null ? new Point(Double.NaN, Double.NaN) : place;
    List<PageView> views = new ArrayList<>();
    Instant time = Instant.EPOCH.plus(BETWEEN_USERS.multipliedBy(number));
    while (true) {
      Click click = walk.next(mix, position);
      Page page = walk.page();
      views.add(new PageView(time, page.url(), page.size(), page.objects().size(), place, mix));
      if (click.closesBrowser()) {
        return new UserLog(user, views);
      }
      time = time.plus(click.dwell());
    }
  }
}
