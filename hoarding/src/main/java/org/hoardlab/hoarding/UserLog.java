package org.hoardlab.hoarding;

import java.util.List;

/** All that one user viewed, in order of time. */
public record UserLog(String user, List<PageView> views) {
  public UserLog {
    views = List.copyOf(views);
  }
}
