package org.hoardlab.hoarding.selectors;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.Page;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.selectors.MergedEdges.Arrival;
import org.hoardlab.units.Bytes;

/** The beginnings of as many sessions as possible (Algorithm 2 of Bürklen 2007). */
public final class Bfs implements Selector {
  @Override
  public HoardList select(Knowledge knowledge, ProfileMix mix, Bytes capacity) {
    MergedEdges graph = new MergedEdges(knowledge.blend(mix));
    HoardList.Builder hoard = HoardList.filling(capacity);
    Set<Page> marked = new HashSet<>();
    Queue<Arrival> queue = new ArrayDeque<>();
    graph.starts().stream().filter(start -> marked.add(start.page())).forEach(queue::add);
    while (!queue.isEmpty() && hoard.free() > 0) {
      Arrival here = queue.remove();
      hoard.offer(here.page(), here.probability());
      graph.after(here).stream().filter(next -> marked.add(next.page())).forEach(queue::add);
    }
    return hoard.build();
  }
}
