package org.hoardlab.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.WebSettings;

/** The workload of §5.3.2 of Bürklen 2007, from our own generator. */
final class Stations {
  static final Bytes CACHE = Bytes.mega(20);

  private Stations() {}

  /** 4,000 logs of about 100 views, over 10,000 pages of 20 KB. */
  static List<UserLog> logs() {
    Seed seed = new Seed(1);
    GeneratedWeb web = new GeneratedWeb(new WebSettings(10_000, Bytes.kilo(20), 4), seed);
    ModelledPopulation users =
        new ModelledPopulation(web, BrowsingSettings.DEFAULT, List.of(), List.of(), 0, seed);
    List<UserLog> logs = new ArrayList<>();
    users.logs(4_000, 1, seed).forEach(logs::add);
    return logs;
  }

  static Knowledge trained() {
    return Training.DEFAULT.learn(logs());
  }
}
