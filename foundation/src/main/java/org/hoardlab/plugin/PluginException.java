package org.hoardlab.plugin;

import org.jspecify.annotations.Nullable;

/** A plug-in has failed. The message names it. */
public final class PluginException extends IllegalStateException {
  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
