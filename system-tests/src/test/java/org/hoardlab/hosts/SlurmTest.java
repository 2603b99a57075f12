package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs in the environment of an allocation. {@code system-tests/slurm} uses a real Slurm. */
class SlurmTest {
  private static final Path SCENARIO =
      Path.of("src/test/resources/org/hoardlab/run/inputs/slurm-no-scontrol.yaml").toAbsolutePath();

  @TempDir Path folder;

  private Job sweep(Lab lab, String path) throws IOException {
    List<String> allocation =
        List.of(
            "env",
            "PATH=" + path,
            "SLURM_JOB_NODELIST=b04-[09-10]",
            "SLURM_CPUS_PER_TASK=1",
            "SLURM_TRES_PER_TASK=cpu=1");
    return lab.hoardlabUnder(allocation, "run", SCENARIO, "--backend", "sim", "--out", "results");
  }

  @Test
  void allocationThatCannotBeUsedIsWarnedOf() throws IOException {
    try (Lab lab = new Lab(folder)) {

      lab.shell("if [ -e /usr/bin/scontrol ]; then mount --bind /dev/null /usr/bin/scontrol; fi");

      assertThat(sweep(lab, folder.toString()).succeeds().err())
          .contains("warning: Slurm has allocated 'b04-[09-10]'", "scontrol");
    }
  }

  @Test
  void stepDoesNotInheritTheSizeOfATask() throws IOException {
    try (Lab lab = new Lab(folder)) {
      Files.writeString(
          folder.resolve("scontrol"),
          "#!/bin/sh\n[ $2 = node ] && echo NodeAddr=127.0.0.1 || echo b04-09\n");
      Files.writeString(folder.resolve("srun"), "#!/bin/sh\nenv | grep ^SLURM >inherited\n");
      lab.shell("chmod +x scontrol srun");

      sweep(lab, folder + ":/usr/bin:/bin").succeeds();

      assertThat(folder.resolve("inherited"))
          .content()
          .contains("SLURM_JOB_NODELIST")
          .doesNotContain("PER_TASK");
    }
  }
}
