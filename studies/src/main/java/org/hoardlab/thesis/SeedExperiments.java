package org.hoardlab.thesis;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.energy.ClosedForm;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.thesis.DataPoint.Kind;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.WebSettings;

/** All experiments for one seed, set up as in §5.3.2 of Bürklen 2007. */
final class SeedExperiments {
  /** Relative cache sizes of 0.1 to 10, as a user requests 2 MB. */
  static final List<Double> CACHES = List.of(0.2, 0.5, 1.5, 2.0, 4.0, 8.0, 12.0, 20.0);

  static final List<String> SELECTORS =
      List.of("cbh", "bps", "lfu", "lfu-size", "bfs", "dfs", "lru", "gain", "ceiling");
  static final List<String> EXPONENTS =
      List.of("1 1", "1 0", "1 0.5", "0.5 1", "0.75 1", "0.5 0.5", "2 2", "5 5");

  private static final List<Double> FEW_CACHES = List.of(0.5, 2.0, 8.0, 20.0);
  private static final List<Double> ENERGY_CACHES =
      List.of(0.2, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0, 16.0, 20.0);
  private static final Bytes PAGE = Bytes.kilo(20);

  /** In effect no cap: only three dwell times in a million would be longer. */
  private static final Duration NO_CAP = Duration.ofDays(365);

  private static final Choice CBH = Choice.of("cbh");
  private static final int TRAINING = 4_000;
  private static final int TEST = 1_000;

  /** Each user with a mix of profiles needs a hoard of its own, so fewer are tested. */
  private static final int TEST_MIXED = 25;

  private final Seed seed;
  private final ExperimentSize scale;
  private final int minLinks;
  private final List<DataPoint> dataPoints = new ArrayList<>();

  private SeedExperiments(Seed seed, ExperimentSize scale, int minLinks) {
    this.seed = seed;
    this.scale = scale;
    this.minLinks = minLinks;
  }

  static List<DataPoint> run(Seed seed, ExperimentSize scale, int minLinks) {
    SeedExperiments all = new SeedExperiments(seed, scale, minLinks);
    LinkedWeb large = all.web(10_000, PAGE);
    TrainedWorkload workload = all.workload(large);
    all.selectors("selectors-10000", workload);
    all.learning(workload);
    all.parameters(workload);
    all.energy("energy-10000", workload);
    all.sessions("sessions", large, BrowsingSettings.DEFAULT);
    all.profiles(large);
    all.otherReadings(large);
    all.webs(workload);
    return all.dataPoints;
  }

  /** §5.4.1, and the smaller webs of §5.4.4 and §6.4.2. */
  private void webs(TrainedWorkload largest) {
    for (int pages : List.of(500, 1_000, 2_000, 3_000, 10_000)) {
      TrainedWorkload workload = pages == 10_000 ? largest : workload(web(pages, PAGE));
      cbh("pages", pages + " pages", workload, CACHES);
      if (pages == 1_000) {
        energy("energy-1000", workload);
      } else if (pages == 2_000) {
        selectors("selectors-2000", workload);
      }
    }
    for (int kilobytes : List.of(20, 110, 230)) {
      List<Double> caches = FEW_CACHES.stream().map(cache -> cache * kilobytes / 20).toList();
      cbh("page-size", kilobytes + " KB", workload(web(2_000, Bytes.kilo(kilobytes))), caches);
    }
  }

  /** §5.4.2 and §5.4.3. */
  private void sessions(String experiment, LinkedWeb web, BrowsingSettings browsing) {
    BrowsingSettings uneven = browsing.withLength(BrowsingSettings.Length.DOUBLE_PARETO, 100);
    // The thesis picks the number of logs that gives as many views as before. Our logs average 69
    // views.
    TrainedWorkload workload = workload(web, uneven, 0, 6_000, 1_500);
    cbh(experiment, "double Pareto, 15 min", workload, CACHES);
    SessionRules hour =
        SessionRules.DEFAULT.withRelation(SessionRelation.within(Duration.ofHours(1)));
    cbh(
        experiment,
        "double Pareto, 60 min",
        workload.with(Training.DEFAULT.withRules(hour)),
        CACHES);
  }

  /** §5.4.4. */
  private void selectors(String experiment, TrainedWorkload workload) {
    SELECTORS.forEach(
        selector ->
            score(
                experiment,
                selector,
                workload,
                Choice.of(selector),
                SelectorSettings.DEFAULT,
                CACHES));
    Choice stopping = new Choice("lfu", new Settings(Map.of("stop", true)));
    score("stopping-" + experiment, "lfu", workload, stopping, SelectorSettings.DEFAULT, CACHES);
  }

  /** The other possible readings of the thesis, each tried by itself. */
  private void otherReadings(LinkedWeb web) {
    sessions("uncapped-sessions", web, BrowsingSettings.DEFAULT.withMaxDwell(NO_CAP));
    BrowsingSettings uniform =
        BrowsingSettings.DEFAULT.withLinkChoice(BrowsingSettings.LinkChoice.UNIFORM);
    selectors("uniform-selectors", workload(web, uniform, 0, TRAINING, TEST));
    TrainedWorkload profiled = workload(web, uniform, 1, TRAINING, TEST);
    cbh("uniform-profiles", "1 profile", profiled, CACHES);
    cbh(
        "uniform-profiles",
        "1 profile, ignored",
        profiled.with(Training.DEFAULT.withoutProfiles()),
        CACHES);
  }

  /** §5.4.5. */
  private void profiles(LinkedWeb web) {
    for (int most : List.of(1, 3)) {
      TrainedWorkload workload =
          workload(web, BrowsingSettings.DEFAULT, most, TRAINING, most == 1 ? TEST : TEST_MIXED);
      List<Double> caches = most == 1 ? CACHES : List.of(2.0, 20.0);
      String users = most == 1 ? "1 profile" : "up to 3";
      cbh("profiles", users, workload, caches);
      cbh(
          "profiles",
          users + ", ignored",
          workload.with(Training.DEFAULT.withoutProfiles()),
          caches);
    }
  }

  /** §5.4.6. */
  private void learning(TrainedWorkload workload) {
    for (int logs : List.of(150, 300, 500, 1_000, 2_000, 3_000, 4_000)) {
      cbh(
          "learning",
          logs + " logs",
          logs == TRAINING ? workload : workload.trainedOn(scale.of(logs)),
          FEW_CACHES);
    }
  }

  /** §5.4.7 and §5.4.8. */
  private void parameters(TrainedWorkload workload) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (String threshold : List.of("1e-3", "1e-4", "1e-5", "1e-6", "1e-7")) {
      SelectorSettings settings =
          SelectorSettings.DEFAULT.withThreshold(Double.parseDouble(threshold));
      score("threshold", threshold, workload, CBH, settings, FEW_CACHES);
      Selector cbh = Selectors.named("cbh", settings);
      long before = threads.getCurrentThreadCpuTime();
      cbh.select(workload.knowledge(), ProfileMix.DEFAULT, scale.cache(20));
      add(
          "threshold",
          threshold,
          20,
          Kind.CPU_MS,
          (threads.getCurrentThreadCpuTime() - before) / 1e6);
    }
    for (String pair : EXPONENTS) {
      String[] both = pair.split(" ", -1);
      SelectorSettings settings =
          SelectorSettings.DEFAULT.withExponents(
              Double.parseDouble(both[0]), Double.parseDouble(both[1]));
      score("exponents", pair, workload, CBH, settings, FEW_CACHES);
    }
  }

  /**
   * §6.4.2: the closed form at the plain hit ratios of {@code cbh}. A cache of 0 is no hoarding.
   */
  private void energy(String experiment, TrainedWorkload workload) {
    List<HitRatios> ratios =
        workload.score(
            CBH, SelectorSettings.DEFAULT, ENERGY_CACHES.stream().map(scale::cache).toList());
    for (int embedded : List.of(0, 4, 9, 14)) {
      ClosedForm.Demand demand = new ClosedForm.Demand(100, PAGE, embedded);
      String series = embedded + " objects";
      add(experiment, series, 0, Kind.ENERGY_J, ClosedForm.THESIS.withoutHoarding(demand).total());
      for (int i = 0; i < ratios.size(); i++) {
        double cache = ENERGY_CACHES.get(i);
        ClosedForm.Hoard hoard =
            new ClosedForm.Hoard(new Bytes(Math.round(cache * 1e6)), ratios.get(i).hit());
        add(
            experiment,
            series,
            cache,
            Kind.ENERGY_J,
            ClosedForm.THESIS.withHoarding(demand, hoard).total());
      }
    }
  }

  private LinkedWeb web(int pages, Bytes meanSize) {
    WebSettings usual = WebSettings.DEFAULT;
    return new GeneratedWeb(
        new WebSettings(
            scale.of(pages),
            meanSize,
            0,
            usual.minSize(),
            usual.maxSize(),
            minLinks,
            usual.maxLinks()),
        seed);
  }

  private TrainedWorkload workload(LinkedWeb web) {
    return workload(web, BrowsingSettings.DEFAULT, 0, TRAINING, TEST);
  }

  private TrainedWorkload workload(
      LinkedWeb web, BrowsingSettings browsing, int mostProfiles, int training, int test) {
    List<ProfileMix> profiles =
        mostProfiles == 0
            ? List.of()
            : Stream.of("a", "b", "c", "d", "e").map(ProfileMix::of).toList();
    ModelledPopulation users = new ModelledPopulation(web, browsing, profiles, List.of(), 0, seed);
    return TrainedWorkload.of(
        users.logs(scale.of(training) + scale.of(test), mostProfiles, seed), scale.of(training));
  }

  private void cbh(
      String experiment, String series, TrainedWorkload workload, List<Double> caches) {
    score(experiment, series, workload, CBH, SelectorSettings.DEFAULT, caches);
  }

  private void score(
      String experiment,
      String series,
      TrainedWorkload workload,
      Choice selector,
      SelectorSettings settings,
      List<Double> caches) {
    List<HitRatios> ratios =
        workload.score(selector, settings, caches.stream().map(scale::cache).toList());
    for (int i = 0; i < caches.size(); i++) {
      add(experiment, series, caches.get(i), Kind.HIT_RATIO, ratios.get(i).hit());
      add(experiment, series, caches.get(i), Kind.CONTENT_HIT_RATIO, ratios.get(i).content());
      add(experiment, series, caches.get(i), Kind.PATH_HIT_RATIO, ratios.get(i).path());
    }
  }

  private void add(String experiment, String series, double cache, Kind kind, double value) {
    dataPoints.add(new DataPoint(seed.value(), experiment, series, cache, kind, value));
  }
}
