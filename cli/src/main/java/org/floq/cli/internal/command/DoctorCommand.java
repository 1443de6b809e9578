package org.floq.cli.internal.command;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.Natives;
import org.floq.runs.spi.store.Json;
import org.floq.runs.spi.store.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code floq doctor}. */
@Command(
    name = "doctor",
    description = "Show which BLAS, ARPACK, vector width, threads and memory are in use.")
final class DoctorCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the same as a JSON object.")
  private boolean json;

  @Override
  public void run() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("floq", Version.number());
    facts.put("Java", Runtime.version() + ", " + System.getProperty("java.home"));
    facts.put("Platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.putAll(Natives.describe());
    facts.put("Threads", Integer.toString(Workers.threads()));
    facts.put("Memory", MemoryCheck.size(MemoryCheck.heap()) + " of heap");
    var table = Table.list(List.copyOf(facts.entrySet()));
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    out.print(json ? Json.document(new Json().putAll(facts).object()) : table);
  }
}
