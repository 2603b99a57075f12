package org.hoardlab.geometry;

/**
 * A stretch of scenario time inside an area, from {@code enter} up to but not including {@code
 * leave}, which is {@link Long#MAX_VALUE} if the walk ends inside.
 */
public record Stay(long enter, long leave) {
  public boolean covers(long time) {
    return enter <= time && time < leave;
  }
}
