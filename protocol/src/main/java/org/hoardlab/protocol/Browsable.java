package org.hoardlab.protocol;

import java.util.function.Consumer;
import org.hoardlab.protocol.measure.PageLoad;

/** An agent that a real browser can use, through a proxy. */
public interface Browsable {
  /**
   * Gets one document or object of the web. The listener hears of its end, and for a document also
   * of its progress.
   *
   * @param reload whether the client forbids the use of a copy without asking the server
   */
  void request(String url, boolean reload, Consumer<Progress> listener);

  /**
   * How far a request has come.
   *
   * @param share of the response that has come in; 1 once it is whole or has failed
   * @param keepFor for how many nanoseconds the device itself would answer the same from its copy
   */
  record Progress(PageLoad.Source source, double share, long keepFor) {
    public static final Progress FAILED = new Progress(PageLoad.Source.FAILED, 1, 0);

    public boolean isLast() {
      return share == 1;
    }
  }
}
