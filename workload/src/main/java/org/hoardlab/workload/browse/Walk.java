package org.hoardlab.workload.browse;

import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.WebPage;

/**
 * One user's way through a web: the User Centric Walk of §4.3.1 of Bürklen 2007. The walk goes from
 * rank to rank, and the {@link Drift} says which page holds each.
 */
final class Walk implements Browsing {
  /**
   * How many visited pages are remembered. Fewer than one revisit in a million would go further
   * back.
   */
  private static final int STACK = 16;

  private final LinkedWeb web;
  private final Habits habits;
  private final DirectRequests direct;
  private final Drift drift;
  private final UniformRandomProvider random;

  /** The ranks of the pages visited, each once and the latest first. */
  private final int[] stack = new int[STACK];

  private int visited;
  private int viewsLeft;
  private int page;

  Walk(
      LinkedWeb web,
      Habits habits,
      DirectRequests direct,
      Drift drift,
      UniformRandomProvider random) {
    this.drift = drift;
    this.web = web;
    this.habits = habits;
    this.direct = direct;
    this.random = random;
  }

  @Override
  public Click next(ProfileMix mix, Point position, long time) {
    if (viewsLeft == 0) {
      viewsLeft = habits.views(random);
      visited = 0;
    }
    visit(choose(mix, position));
    viewsLeft--;
    page = drift.pageAt(stack[0], time);
    return new Click(page().url(), habits.dwell(random), viewsLeft == 0);
  }

  /** The page of the last click. */
  WebPage page() {
    return web.pages().get(page);
  }

  private int choose(ProfileMix mix, Point position) {
    if (visited > 1 && random.nextDouble() < habits.revisitChance(random)) {
      return stack[Math.min(visited - 1, habits.revisitDepth(random))];
    }
    int links = visited == 0 ? 0 : web.linkCount(stack[0]);
    if (links == 0 || random.nextDouble() < habits.jumpChance(random)) {
      return direct.draw(random, mix, position);
    }
    return web.link(stack[0], habits.linkPosition(random, links));
  }

  private void visit(int rank) {
    int depth = 0;
    while (depth < visited && stack[depth] != rank) {
      depth++;
    }
    if (depth == visited) {
      visited = Math.min(STACK, visited + 1);
    }
    System.arraycopy(stack, 0, stack, 1, Math.min(depth, STACK - 1));
    stack[0] = rank;
  }
}
