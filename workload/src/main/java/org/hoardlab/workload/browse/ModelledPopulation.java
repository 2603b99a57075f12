package org.hoardlab.workload.browse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.WebPage;
import org.jspecify.annotations.Nullable;

/** Users drawn from the browsing model, over a generated web, a site or listed pages. */
public final class ModelledPopulation implements Population {
  private static final Point NOWHERE = new Point(0, 0);
  private static final Duration BETWEEN_USERS = Duration.ofMinutes(1);

  private final LinkedWeb web;
  private final Habits habits;
  private final DirectRequests direct;
  private final List<String> profiles;
  private final Places places;
  private final Drift drift;
  private final int warmUpLogs;

  /**
   * The users of a scenario, where what a place owns follows from its name and the seed.
   *
   * @param mixes those of the scenario's devices; their {@link #profiles} own the pages
   * @param warmUpLogs how many logs each station learns first; they show the popularity at time 0
   */
  public ModelledPopulation(
      LinkedWeb web,
      BrowsingSettings settings,
      List<ProfileMix> mixes,
      Places places,
      Drift drift,
      int warmUpLogs,
      Seed seed) {
    this(
        web,
        settings,
        mixes,
        places,
        drift,
        Ownership.byName(
            web.pages().size(), settings.places(), settings.placeExponent(), seed.derive("places")),
        warmUpLogs);
  }

  /** Users for work outside scenarios, where the pages are divided among the places listed. */
  public ModelledPopulation(
      LinkedWeb web,
      BrowsingSettings settings,
      List<ProfileMix> mixes,
      List<Area> places,
      int warmUpLogs,
      Seed seed) {
    this(
        web,
        settings,
        mixes,
        Places.numbered(places),
        Drift.NONE,
        Ownership.divided(
            web.pages().size(), places.size(), settings.placeExponent(), seed.derive("places")),
        warmUpLogs);
  }

  private ModelledPopulation(
      LinkedWeb web,
      BrowsingSettings settings,
      List<ProfileMix> mixes,
      Places places,
      Drift drift,
      Ownership ownership,
      int warmUpLogs) {
    this.web = web;
    this.warmUpLogs = warmUpLogs;
    this.places = places;
    this.drift = drift;
    profiles = profiles(mixes);
    habits = new Habits(settings);
    direct =
        new DirectRequests(web.pages().size(), profiles, places, ownership, settings.popularity());
  }

  /** The profiles that own pages: all that are named but {@code default}, which draws from all. */
  public static List<String> profiles(List<ProfileMix> mixes) {
    return mixes.stream()
        .flatMap(mix -> mix.shares().keySet().stream())
        .filter(name -> !ProfileMix.DEFAULT.shares().containsKey(name))
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public Browsing browsing(String device, Seed seed) {
    return new Walk(web, habits, direct, drift, seed.derive("browsing").derive(device).stream());
  }

  /** Each of these users stays at one random position in the area. They take the mixes in turn. */
  @Override
  public Stream<UserLog> warmUp(String station, Area area, List<ProfileMix> mixes, Seed seed) {
    Seed own = seed.derive("warm-up").derive(station);
    return IntStream.range(0, warmUpLogs)
        .mapToObj(
            i -> {
              String user = station + "-warm-up-" + (i + 1);
              UniformRandomProvider random = own.derive(user).stream();
              return log(
                  user,
                  Instant.EPOCH.plus(BETWEEN_USERS.multipliedBy(i)),
                  mixes.get(i % mixes.size()),
                  area.randomPoint(random),
                  random);
            });
  }

  /**
   * Logs for work outside scenarios, made lazily. Users come one after another, so that a split by
   * time cuts at most one in two. Each stays at one position in one of the places, if there are
   * any.
   *
   * @param mostProfiles the most profiles in a user's random mix
   */
  public Iterable<UserLog> logs(int count, int mostProfiles, Seed seed) {
    List<Area> areas = places.shapes();
    return () ->
        new Iterator<>() {
          private int made;
          private Instant start = Instant.EPOCH;

          @Override
          public boolean hasNext() {
            return made < count;
          }

          @Override
          public UserLog next() {
            String user = "u" + ++made;
            UniformRandomProvider random = seed.derive("browsing").derive(user).stream();
            Point place =
                areas.isEmpty()
                    ? null
                    : areas.get(random.nextInt(areas.size())).randomPoint(random);
            UserLog log =
                log(user, start, Habits.mix(random, profiles, mostProfiles), place, random);
            start = log.views().get(log.views().size() - 1).time().plus(BETWEEN_USERS);
            return log;
          }
        };
  }

  private UserLog log(
      String user,
      Instant start,
      ProfileMix mix,
      @Nullable Point place,
      UniformRandomProvider random) {
    Walk walk = new Walk(web, habits, direct, Drift.NONE, random);
    Point position = place == null ? NOWHERE : place;
    List<PageView> views = new ArrayList<>();
    Instant time = start;
    while (true) {
      Click click = walk.next(mix, position, 0);
      WebPage page = walk.page();
      views.add(new PageView(time, page.url(), page.size(), page.objects().size(), place, mix));
      if (click.closesBrowser()) {
        return new UserLog(user, views);
      }
      time = time.plus(click.dwell());
    }
  }
}
