package org.hoardlab.link.shaper;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;

/** Cells whose time the links of one {@link Shaper} share. Any thread may call it. */
public interface ShapedCells {
  /**
   * Opens a device's link on loopback. It must be {@linkplain ShapedLink#handOver handed} to a cell
   * before it is used.
   */
  ShapedLink open(String name, LinkProfile profile, Seed seed, InetSocketAddress server);

  /** Each cell's use so far. */
  Map<String, List<CellLoad.Interval>> use();
}
