package org.hoardlab.workload.browse;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.web.Web;

/**
 * Users taken from a log. Stations learn its earliest part; devices replay the users who do not
 * appear in that part at all, so no hoard is ever tested on someone it was made from.
 */
public final class ReplayedPopulation implements Population {
  /**
   * The time that a replay spends on a session's last page, in place of the log's gap to the next
   * session.
   */
  private static final Duration PAUSE = Duration.ofSeconds(30);

  private final Web web;
  private final List<UserLog> earlier;
  private final List<UserLog> replayed;

  /**
   * Splits the log.
   *
   * @param web the web of this log
   * @param warmUpShare the share of its rows that stations learn, from 0 to 1
   */
  public ReplayedPopulation(AccessLog log, Web web, double warmUpShare) {
    AccessLog.Split split = log.split(warmUpShare);
    this.web = web;
    earlier = split.before().users();
    replayed = split.after().withoutUsersOf(split.before()).users();
  }

  /** How many users there are to replay. With none, a device cannot browse. */
  public int replayableUsers() {
    return replayed.size();
  }

  @Override
  public Browsing browsing(String device, Seed seed) {
    return new Replay(seed.derive("browsing").derive(device).stream());
  }

  /** A session without a position counts as begun in every area. */
  @Override
  public Stream<UserLog> warmUp(String station, Area area, List<ProfileMix> mixes, Seed seed) {
    return earlier.stream().map(log -> begunIn(area, log)).filter(log -> !log.views().isEmpty());
  }

  private UserLog begunIn(Area area, UserLog log) {
    List<PageView> kept = new ArrayList<>();
    boolean inside = false;
    for (int i = 0; i < log.views().size(); i++) {
      PageView view = log.views().get(i);
      if (i == 0 || endsSession(log.views(), i - 1)) {
        inside = view.place() == null || area.contains(view.place());
      }
      if (inside) {
        // Sizes come from the web and not from the log's row, because a hoard is planned with
        // these sizes and then filled from the web.
        Bytes size = web.page(view.url()).orElseThrow().size();
        kept.add(
            new PageView(view.time(), view.url(), size, view.embedded(), view.place(), view.mix()));
      }
    }
    return new UserLog(log.user(), kept);
  }

  private static boolean endsSession(List<PageView> views, int index) {
    return index == views.size() - 1
        || dwell(views, index).compareTo(SessionRelation.DEFAULT_GAP) >= 0;
  }

  private static Duration dwell(List<PageView> views, int index) {
    return Duration.between(views.get(index).time(), views.get(index + 1).time());
  }

  /** Steps through the users with a stride that reaches each once before any comes again. */
  private final class Replay implements Browsing {
    private final int users = Math.max(1, replayed.size());
    private final int stride;
    private int user;
    private List<PageView> views = List.of();
    private int next;

    Replay(UniformRandomProvider random) {
      user = random.nextInt(users);
      int step = 1 + random.nextInt(users);
      while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(users)).equals(BigInteger.ONE)) {
        step++;
      }
      stride = step;
    }

    @Override
    public Click next(ProfileMix mix, Point position, long time) {
      if (replayed.isEmpty()) {
        throw new BadInputException(
            "hoarding.warm-up", "leaves no user of the log to replay; lower it");
      }
      if (next == views.size()) {
        user = (user + stride) % users;
        views = replayed.get(user).views();
        next = 0;
      }
      int index = next++;
      boolean last = endsSession(views, index);
      return new Click(views.get(index).url(), last ? PAUSE : dwell(views, index), last);
    }
  }
}
