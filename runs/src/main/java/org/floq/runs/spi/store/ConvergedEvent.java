package org.floq.runs.spi.store;

import com.google.gson.JsonObject;
import org.floq.core.spi.model.EventKind;
import org.floq.runs.spi.model.Spelling;

/**
 * An event of the flow itself, which a study to a stated accuracy has found.
 *
 * @param json its keys as in that study's result.json, with the file named from the refined run
 */
public record ConvergedEvent(JsonObject json) {
  public EventKind kind() {
    return Spelling.parse(EventKind.class, json.get("kind").getAsString());
  }

  public int branch() {
    return json.get("branch").getAsInt();
  }

  public double value() {
    return json.get("value").getAsDouble();
  }

  /** NaN until the event has been found at three degrees. */
  public double uncertainty() {
    return json.has("uncertainty") ? json.get("uncertainty").getAsDouble() : Double.NaN;
  }

  /** NaN for a steady bifurcation. */
  public double frequency() {
    return json.has("frequency") ? json.get("frequency").getAsDouble() : Double.NaN;
  }

  /** NaN for a plane event. */
  public double wavenumber() {
    return json.has("wavenumber") ? json.get("wavenumber").getAsDouble() : Double.NaN;
  }

  /** The critical mode's symmetry class, or nothing if the flow has no symmetry. */
  public String symmetry() {
    return json.has("symmetry") ? json.get("symmetry").getAsString() : "";
  }
}
