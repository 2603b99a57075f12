package org.hoardlab.shell;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/** Intercepts the signals on which the JVM would otherwise exit at once. */
final class Signals implements AutoCloseable {
  static final int SIGINT = 2;

  private static final Map<Integer, String> NAMES = Map.of(1, "HUP", SIGINT, "INT", 15, "TERM");

  private final Map<String, Object> previous = new HashMap<>();

  /** Gives the listener each signal's number, on a thread of its own, until this is closed. */
  Signals(IntConsumer listener) {
    NAMES.forEach(
        (number, name) -> {
          InvocationHandler action =
              (proxy, method, arguments) -> {
                listener.accept(number);
                return null;
              };
          Object handler =
              Proxy.newProxyInstance(
                  Signals.class.getClassLoader(), new Class<?>[] {type("SignalHandler")}, action);
          previous.put(name, handle(name, handler));
        });
  }

  @Override
  public void close() {
    previous.forEach(Signals::handle);
  }

  /** The JDK keeps this API for such uses (JEP 260), but javac warns of any code that names it. */
  private static Object handle(String name, Object handler) {
    try {
      Class<?> signal = type("Signal");
      return signal
          .getMethod("handle", signal, type("SignalHandler"))
          .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot handle SIG" + name, e);
    }
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName("sun.misc." + name);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("this Java lacks the module jdk.unsupported", e);
    }
  }
}
