package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.hoardlab.emulation.Console;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Failure;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hoardlab} command. */
@Command(
    name = "hoardlab",
    description = "An emulation testbed for delivering content to mobile devices.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          CheckCommand.class,
          RunCommand.class,
          ShellCommand.class,
          ReportCommand.class,
          ConvertCommand.class,
          GenerateCommand.class,
          HoardCommand.class,
          EvaluateCommand.class,
          PredictCommand.class,
          EnergyCommand.class,
          ExperimentsCommand.class,
          CalibrateCommand.class,
          NodeCommand.class,
          CredentialsCommand.class,
          ImageCommand.class,
          DoctorCommand.class,
          CleanCommand.class,
          SchemaCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show stack traces and the cluster's warnings.")
  private boolean verbose;

  private Main() {}

  public static void main(String[] args) {
    if (isShell(args)) {
      // This may re-execute the JVM, so it comes before the costly set-up of the parser.
      Privileges.acquire();
    }
    System.exit(
        execute(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /** Runs one command and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    Main main = new Main();
    try {
      return parser(main, args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .registerConverter(Bytes.class, converter(Unit::size))
          .registerConverter(Rate.class, converter(Unit::rate))
          .registerConverter(Duration.class, converter(Unit::duration))
          .setParameterExceptionHandler(Main::refuse)
          .setExecutionExceptionHandler(main::fail)
          .execute(args);
    } catch (OutOfMemoryError e) {
      err.println("error: " + Failure.describe(e));
      return FAILED;
    } catch (ExceptionInInitializerError e) {
      // A plug-in that cannot be loaded fails in a static initialiser of the scenario
      // language.
      if (!(e.getCause() instanceof PluginException cause)) {
        throw e;
      }
      err.println("error: " + cause.getMessage());
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Setting up all subcommands takes a third of a second, so {@code shell} gets a parser with only
   * its own.
   */
  private static CommandLine parser(Main main, String[] args) {
    CommandLine parser = new CommandLine(main);
    (isShell(args) ? List.of(ShellCommand.class) : COMMANDS).forEach(parser::addSubcommand);
    requireNonNull(parser.getSubcommands().get(ShellCommand.NAME)).setStopAtPositional(true);
    return parser;
  }

  private static boolean isShell(String[] args) {
    return args.length > 0 && args[0].equals(ShellCommand.NAME);
  }

  /** The console through which that subcommand talks to the user. */
  static Console console(CommandLine.Model.CommandSpec command, Interruption interruption) {
    return new Console(
        command.commandLine().getErr()::println,
        interruption::happened,
        ((Main) command.root().userObject()).verbose);
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int refuse(ParameterException e, String[] unused) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("error: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int fail(Exception e, CommandLine command, ParseResult unused) {
    PrintWriter err = command.getErr();
    if (verbose) {
      e.printStackTrace(err);
    }
    if (e instanceof BadInputException bad) {
      bad.problems().forEach(problem -> err.println("error: " + problem));
      return BAD_INPUT;
    }
    err.println("error: " + Failure.describe(e));
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hoardlab " + Descriptions.version()};
    }
  }
}
