package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.measure.PageLoad;

/** An agent that a real browser can use, through a proxy. */
public interface Browsable {
  /** Loads a page, and calls back with where it came from. */
  void view(String url, Consumer<PageLoad.Source> shown);
}
