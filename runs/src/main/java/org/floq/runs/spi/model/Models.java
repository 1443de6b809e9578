package org.floq.runs.spi.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.floq.cavity.spi.CaseReader;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.input.TextFile;
import org.floq.core.spi.ode.OdeEquations;
import org.jspecify.annotations.Nullable;

/** Builds models from users' files and from stored runs. */
public final class Models {
  private Models() {}

  /** Reads a file, whose ending tells its kind, and makes the changes. */
  public static Model read(Path file, @Nullable GridSize grid, Map<String, Double> changes) {
    String name = String.valueOf(file.getFileName());
    String folded = name.toLowerCase(Locale.ROOT);
    if (folded.endsWith(".toml")) {
      String text = TextFile.read(file, CaseReader.MOST_BYTES);
      return new FlowModel(new ModelSource(name, text, grid, changes), file.toString());
    }
    if (!folded.endsWith(".ode")) {
      throw new BadInputException(
          file
              + (Files.exists(file) ? " is not a model" : ": no such file")
              + ". Name a flow case that ends in .toml, or an XPPAUT model that ends in .ode.");
    }
    OdeEquations equations = OdeEquations.read(file);
    if (grid != null) {
      throw new BadInputException(file + " is a system of ODEs and has no grid. Leave out --grid.");
    }
    return new OdeFileModel(new ModelSource(name, equations.text(), null, changes), equations);
  }

  public static Model load(ModelSource source) {
    return source.isFlow()
        ? new FlowModel(source, source.name())
        : new OdeFileModel(source, OdeEquations.parse(source.text(), source.name()));
  }

  /** A model at other values of its parameters. */
  public static Model at(Model model, Map<String, Double> values) {
    ModelSource source = model.source();
    Map<String, Double> changes = new LinkedHashMap<>(source.changes());
    values.forEach(
        (name, value) -> {
          if (!value.equals(model.parameters().get(name))) {
            changes.keySet().removeIf(name::equalsIgnoreCase);
            changes.put(name, value);
          }
        });
    return changes.equals(source.changes())
        ? model
        : load(new ModelSource(source.name(), source.text(), source.grid(), changes));
  }
}
