package org.hoardlab.plugin;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Unit;
import org.jspecify.annotations.Nullable;

/** Wraps a user's plug-in, so that an error message names it if it fails or hangs. */
public final class PluginGuard {
  /** For a command that runs in the foreground, where nothing else waits for the plug-in. */
  public static final PluginGuard WITHOUT_DEADLINE = new PluginGuard(Duration.ZERO, stuck -> {});

  private static final String OWN_PACKAGES = "org.hoardlab.";

  private final Duration limit;
  private final Consumer<PluginException> whenStuck;

  /**
   * A guard with a deadline for each call.
   *
   * @param whenStuck is called on another thread if a call misses its deadline, since the call
   *     itself cannot be stopped
   */
  public PluginGuard(Duration limit, Consumer<PluginException> whenStuck) {
    this.limit = limit;
    this.whenStuck = whenStuck;
  }

  /**
   * Wraps the plug-in so that what it throws becomes a {@link PluginException}, except bad input
   * and declared exceptions. The objects that it returns, such as a trained model, are wrapped too.
   * Built-in methods are returned as they are.
   *
   * @param name as in "the selector 'mine'"
   */
  public <T> T guard(Class<T> type, T plugin, String name) {
    return type.cast(wrap(type, plugin, name));
  }

  private Object wrap(Type type, Object value, String name) {
    if (type instanceof ParameterizedType generic && value instanceof Optional<?> optional) {
      return optional.map(it -> wrap(generic.getActualTypeArguments()[0], it, name));
    } else if (type instanceof Class<?> face
        && face.isInterface()
        && !face.isSealed()
        && isOwn(face)
        && !isOwn(value.getClass())) {
      return Proxy.newProxyInstance(
          face.getClassLoader(),
          new Class<?>[] {face},
          (proxy, method, arguments) -> call(value, method, arguments, name));
    }
    return value;
  }

  private static boolean isOwn(Class<?> type) {
    return type.getName().startsWith(OWN_PACKAGES);
  }

  private @Nullable Object call(Object plugin, Method method, Object[] arguments, String name)
      throws Throwable {
    String where = " in " + method.getName() + "()";
    CompletableFuture<Boolean> returned = new CompletableFuture<>();
    if (this != WITHOUT_DEADLINE) {
      var unused =
          returned
              .completeOnTimeout(false, limit.toNanos(), TimeUnit.NANOSECONDS)
              .thenAccept(
                  inTime -> {
                    if (!inTime) {
                      whenStuck.accept(
                          new PluginException(
                              name
                                  + " has been"
                                  + where
                                  + " for "
                                  + Unit.TIME.format(limit.toNanos())
                                  + "; if it needs longer, raise --plugin-timeout",
                              null));
                    }
                  });
    }
    try {
      Object result = method.invoke(plugin, arguments);
      if (result == null && method.getReturnType() != void.class) {
        throw new PluginException(name + " returned null" + where, null);
      }
      return result == null ? null : wrap(method.getGenericReturnType(), result, name);
    } catch (InvocationTargetException e) {
      Throwable failure = requireNonNull(e.getCause());
      boolean declared =
          Stream.of(method.getExceptionTypes()).anyMatch(it -> it.isInstance(failure));
      throw declared || failure instanceof BadInputException
          ? failure
          : new PluginException(name + " failed" + where + ": " + failure, failure);
    } finally {
      returned.complete(true);
    }
  }
}
