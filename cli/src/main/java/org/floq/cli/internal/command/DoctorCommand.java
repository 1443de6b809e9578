package org.floq.cli.internal.command;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.floq.cli.internal.console.Console;
import org.floq.krylov.spi.VectorApi;
import org.floq.krylov.spi.Workers;
import org.floq.krylov.spi.blas.LibraryReport;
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
    description = "Show the libraries, vector width, threads and memory in use, and what is amiss.")
final class DoctorCommand implements Runnable {
  @Spec private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print the same as a JSON object.")
  private boolean json;

  private final Map<String, String> facts = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  @Override
  public void run() {
    facts.put("floq", Version.number());
    facts.put("Java", Runtime.version() + ", " + System.getProperty("java.home"));
    facts.put("Platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.put("C library", LibraryReport.cLibrary());
    Natives.warnTo(toldInFullBelow -> {});
    try {
      LibraryReport libraries = Natives.report();
      facts.putAll(libraries.facts());
      problems.addAll(libraries.problems());
    } finally {
      examineProcessor();
      examineMemory();
      print();
    }
  }

  private void examineProcessor() {
    if (VectorApi.available()) {
      facts.put("Vector width", VectorApi.bits() + " bits");
    } else {
      facts.put("Vector width", "unused");
      problems.add(
          "Java's Vector API is not loaded, so flows run more slowly. Use a full JDK, and start it"
              + " through floq's launcher or with --add-modules=jdk.incubator.vector.");
    }
    facts.put("Fused multiply-add", VectorApi.fused() ? "yes" : "no");
    if (!VectorApi.fused()) {
      problems.add(
          "Without fused multiply-add, flows take about twice as long. In a virtual machine, let"
              + " the guest see the host's processor type.");
    }
    facts.put("Threads", Integer.toString(Workers.threads()));
  }

  private void examineMemory() {
    MemoryLimit limit = MemoryLimit.current();
    facts.put("Memory", MemoryCheck.size(MemoryCheck.heap()) + " of heap");
    facts.put("Memory limit", limit.describe());
    limit.problem().ifPresent(problems::add);
  }

  private void print() {
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    if (json) {
      out.print(Json.document(new Json().putAll(facts).put("Problems", problems).object()));
      return;
    }
    out.print(Console.printable(Table.list(List.copyOf(facts.entrySet())).toString()));
    problems.forEach(problem -> out.println("\n" + Console.printable(problem)));
    out.flush();
  }
}
