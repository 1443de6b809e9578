package org.floq.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.floq.core.spi.input.BadInputException;
import org.floq.core.spi.model.Wavenumbers;
import org.floq.core.spi.study.SolverSettings;
import org.floq.runs.spi.model.Model;
import org.floq.runs.spi.model.SpaceRequest;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether stability means that to spanwise modes, and at which wavenumbers. */
final class SpanwiseOption {
  /** What a case on finite volumes runs at, as one without a grid does. */
  private static final double ACCURACY = 1e-3;

  /** Beyond these, the terms in 1/β² or β² swamp the others in double precision. */
  private static final double SMALLEST = 1e-4;

  private static final double LARGEST = 1e4;

  @Option(
      names = "--spanwise",
      paramLabel = "B|A:B",
      description =
          "Stability to modes exp(i B z) in place of plane ones; with A:B, at the least stable wavenumber in that range.")
  private @Nullable String text;

  private final List<String> notes = new ArrayList<>();

  /** The settings with the wavenumbers, if any were given. */
  SolverSettings applyTo(SolverSettings settings) {
    return text == null ? settings : settings.withSpanwise(parse(text));
  }

  /** The model, on spectral elements if its spanwise modes are wanted. */
  Model suited(Model model) {
    if (text != null && model.source().space().grid().isPresent() && model.elements().isEmpty()) {
      throw new BadInputException(
          "--spanwise needs spectral elements, and --grid alone asks for finite volumes. Add --degree, or give --accuracy in place of --grid.");
    }
    return onElements(model);
  }

  /** The same for a stored result's model, whose grid the user has not asked for now. */
  Model onElements(Model model) {
    if (text == null) {
      return model;
    }
    if (!model.source().isFlow()) {
      throw new BadInputException(
          model.source().name() + " is a system of ODEs and has no span. Leave out --spanwise.");
    }
    if (model.elements().isPresent()) {
      return model;
    }
    notes.add(
        "Spanwise modes need spectral elements, so this runs at --accuracy 1e-3, not on finite volumes.");
    return model.source().withSpace(SpaceRequest.ofAccuracy(ACCURACY)).load();
  }

  /** What to tell the user of the changes to the model. */
  List<String> notes() {
    return notes;
  }

  private static Wavenumbers parse(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length > 2) {
      throw new BadInputException(
          "--spanwise: '"
              + text
              + "' is neither a wavenumber nor a range. Write it like 5 or 0.5:8.");
    }
    double low = wavenumber(ends[0]);
    double high = wavenumber(ends[ends.length - 1]);
    if (ends.length == 2 && low >= high) {
      throw new BadInputException("--spanwise: the range " + text + " must rise, as 0.5:8 does.");
    }
    return new Wavenumbers(low, high);
  }

  private static double wavenumber(String text) {
    double value = OptionValues.number("--spanwise", text);
    if (value < SMALLEST || value > LARGEST) {
      throw new BadInputException(
          "--spanwise: a wavenumber must be positive, from %s to %s, not %s.%s"
              .formatted(
                  Spelling.exact(SMALLEST),
                  Spelling.exact(LARGEST),
                  text.strip(),
                  value == 0 ? " For plane modes, leave the option out." : ""));
    }
    return value;
  }
}
