package org.hoardlab.workload.browse;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.workload.distribution.DoublePareto;
import org.hoardlab.workload.distribution.LogNormal;
import org.hoardlab.workload.distribution.Zipf;

/** The random decisions of a modelled user, with the figures of Table 4.1 of Bürklen 2007. */
final class Habits {
  private static final LogNormal REVISIT_DEPTH = new LogNormal(1.5, 0.8);
  private static final int LINK_KNEE = 12;
  private static final DoublePareto LINK_POSITION = new DoublePareto(0.1, 2.4, LINK_KNEE, 1);

  /** The chance of a revisit has mean 0.54 and deviation 0.23; other means keep that ratio. */
  private static final LogNormal REVISIT_SPREAD = new LogNormal(1, 0.23 / 0.54);

  private final BrowsingSettings settings;
  private final Zipf jumpRank;
  private final ToDoubleFunction<UniformRandomProvider> dwellSeconds;
  private final DoublePareto length;

  Habits(BrowsingSettings settings) {
    this.settings = settings;
    jumpRank = new Zipf(settings.jumps().size(), 1.2);
    dwellSeconds =
        new DoublePareto(0.37, 0.8, 12, settings.minDwell().toMillis() / 1e3)
            .upTo(settings.maxDwell().toMillis() / 1e3);
    length = new DoublePareto(0.3, 1.5, settings.views(), settings.minViews());
  }

  int views(UniformRandomProvider random) {
    int views =
        switch (settings.length()) {
          case POISSON -> PoissonSampler.of(random, settings.views()).sample();
          case DOUBLE_PARETO -> (int) length.draw(random, settings.maxViews() + 1.0);
        };
    return Math.max(settings.minViews(), Math.min(settings.maxViews(), views));
  }

  /** A mix of up to {@code most} profiles: their number is Zipf, the rest uniform. */
  static ProfileMix mix(UniformRandomProvider random, List<String> profiles, int most) {
    if (profiles.isEmpty()) {
      return ProfileMix.DEFAULT;
    }
    int count = new Zipf(Math.min(most, profiles.size()), 0.8).draw(random);
    Map<String, Double> weights = new HashMap<>();
    while (weights.size() < count) {
      weights.put(profiles.get(random.nextInt(profiles.size())), 1.0 + random.nextInt(100));
    }
    return new ProfileMix(weights);
  }

  double revisitChance(UniformRandomProvider random) {
    return Math.min(1, settings.revisit() * REVISIT_SPREAD.draw(random));
  }

  /** How far down the stack of visited pages a revisit goes; 1 is the page before the present. */
  int revisitDepth(UniformRandomProvider random) {
    return (int) Math.max(1, Math.round(REVISIT_DEPTH.draw(random)));
  }

  double jumpChance(UniformRandomProvider random) {
    return settings.jumps().get(jumpRank.draw(random) - 1);
  }

  /** Counted from 0. */
  int linkPosition(UniformRandomProvider random, int links) {
    int position = links == 1 ? 1 : Math.min(links, (int) LINK_POSITION.draw(random, links + 1.0));
    return position < LINK_KNEE && settings.linkChoice() == BrowsingSettings.LinkChoice.UNIFORM
        ? random.nextInt(Math.min(links, LINK_KNEE - 1))
        : position - 1;
  }

  Duration dwell(UniformRandomProvider random) {
    return Duration.ofMillis(Math.round(1e3 * dwellSeconds.applyAsDouble(random)));
  }
}
