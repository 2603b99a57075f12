package org.hoardlab.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.Move;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Point;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.mobility.StreetMap;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.SiteWeb;

/** Reads each file once for all the trials of a run. Any thread may call it. */
public final class Sources {
  private final Map<Path, AccessLog> logs = new ConcurrentHashMap<>();
  private final Map<WebSource, LinkedWeb> webs = new ConcurrentHashMap<>();
  private final Map<Move, MovementModel> moves = new ConcurrentHashMap<>();

  private final Map<Path, List<List<Point>>> streets = new ConcurrentHashMap<>();

  AccessLog log(Path file) {
    return logs.computeIfAbsent(file, AccessLog::read);
  }

  LinkedWeb web(WebSource source, Seed seed) {
    if (source instanceof WebSource.Generated generated) {
      return new GeneratedWeb(generated.settings(), seed);
    }
    return webs.computeIfAbsent(source, this::read);
  }

  List<List<Point>> streets(Path map) {
    return streets.computeIfAbsent(map, file -> StreetMap.read(file).segments());
  }

  MovementModel movement(Move move) {
    return moves.computeIfAbsent(move, Move::open);
  }

  private LinkedWeb read(WebSource source) {
    if (source instanceof WebSource.Log log) {
      return ListedWeb.of(log(log.file()));
    } else if (source instanceof WebSource.Site site) {
      return SiteWeb.read(site.folder());
    }
    return ListedWeb.of(((WebSource.Pages) source).pages());
  }
}
