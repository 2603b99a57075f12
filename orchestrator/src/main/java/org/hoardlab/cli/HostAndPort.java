package org.hoardlab.cli;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code HOST:PORT}, {@code [IPv6]:PORT}, or a port of loopback by itself. */
final class HostAndPort implements ITypeConverter<InetSocketAddress> {
  private static final Pattern FORM = Pattern.compile("(?:(\\[.+]|[^:]+):)?(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  @Override
  public InetSocketAddress convert(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new TypeConversionException(
          Problem.quote(text) + " is not HOST:PORT with a port up to " + LAST_PORT);
    }
    try {
      InetAddress host =
          parts.group(1) == null
              ? InetAddress.getLoopbackAddress()
              : InetAddress.getAllByName(parts.group(1))[0];
      return new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException e) {
      throw new TypeConversionException("no host is known as " + Problem.quote(parts.group(1)));
    }
  }

  /** Refuses an address that a member of a cluster cannot have. */
  static void checkMember(String option, InetSocketAddress address, boolean credentials) {
    if (address.getAddress().isAnyLocalAddress()) {
      throw new BadInputException(
          option,
          "must name the one address at which the other hosts reach the host, unless --advertise does");
    }
    if (!credentials && !address.getAddress().isLoopbackAddress()) {
      throw new BadInputException(
          option, "needs --credentials off loopback; 'hoardlab credentials FILE' makes them");
    }
  }
}
