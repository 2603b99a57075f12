package org.hoardlab.hoarding.selectors;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.selectors.MergedEdges.Arrival;
import org.hoardlab.units.Bytes;

/** Popular sessions in full, down to a depth limit (Algorithm 3 of Bürklen 2007). */
public final class Dfs implements Selector {
  private final int depthLimit;

  public Dfs() {
    this(SelectorSettings.DEFAULT.depthLimit());
  }

  private Dfs(int depthLimit) {
    this.depthLimit = depthLimit;
  }

  @Override
  public Selector with(SelectorSettings settings) {
    return new Dfs(settings.depthLimit());
  }

  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    MergedEdges graph = new MergedEdges(knowledge.blend(mix));
    HoardList.Builder hoard = HoardList.filling(capacity);
    Set<Page> marked = new HashSet<>();
    Deque<Iterator<Arrival>> stack = new ArrayDeque<>();
    stack.push(graph.starts().iterator());
    while (!stack.isEmpty() && hoard.free() > 0) {
      if (!stack.element().hasNext()) {
        stack.pop();
        continue;
      }
      Arrival here = stack.element().next();
      // Algorithm 3 expands every session start, marked or not.
      if (marked.add(here.page()) || here.depth() == 1) {
        hoard.offer(here.page(), here.probability());
        if (here.depth() < depthLimit) {
          stack.push(graph.after(here).iterator());
        }
      }
    }
    return hoard.build();
  }
}
