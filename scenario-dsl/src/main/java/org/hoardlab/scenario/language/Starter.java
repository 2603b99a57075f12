package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.hoardlab.input.BadInputException;

/** A first scenario, with the schema that editors complete it from. */
public final class Starter {
  private Starter() {}

  /**
   * Writes both into a folder, and overwrites nothing.
   *
   * @return the scenario file
   */
  public static Path writeTo(Path folder) {
    Path scenario = folder.resolve("scenario.yaml");
    Path schema = folder.resolve("scenario.schema.json");
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder, 0, "is not a folder; name a new or existing folder");
    }
    try (InputStream text = requireNonNull(Starter.class.getResourceAsStream("starter.yaml"))) {
      Files.createDirectories(folder.toAbsolutePath());
      Files.copy(text, scenario);
      if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
        Files.writeString(schema, JsonSchema.text(), StandardOpenOption.CREATE_NEW);
      }
      return scenario;
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          String.valueOf(e.getFile()), "exists and was left as it is; name another folder");
    } catch (AccessDeniedException e) {
      throw new BadInputException(folder, 0, "no permission to write there; name another folder");
    } catch (IOException e) {
      throw new BadInputException(folder, 0, "cannot be written: " + e.getMessage());
    }
  }
}
