package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.measure.PageLoad;

/** An agent that a real browser can use, through a proxy. */
public interface Browsable {
  /**
   * Gets one document or object of the web. The listener is called when the response ends, and for
   * a document also while it arrives.
   *
   * @param reload whether the client forbids the use of a copy without asking the server
   */
  void request(String url, boolean reload, Consumer<Progress> listener);

  /**
   * How far a request has come.
   *
   * @param share of the response that has come in; 1 once it is whole or has failed
   * @param keepFor for how many more nanoseconds the device's copy is fresh
   */
  record Progress(PageLoad.Source source, double share, long keepFor) {
    public static final Progress FAILED = new Progress(PageLoad.Source.FAILED, 1, 0);

    public boolean isLast() {
      return share == 1;
    }
  }
}
