package org.floq.core.spi.study;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The total derivatives of a solution's results, each by the name of the parameter. A map is empty
 * if it does not apply.
 *
 * @param growth that of one mode, as is {@code frequency}
 * @param value that of an event's threshold
 * @param shapes that mode and its adjoint
 * @param phaseResponse the time gained for a unit kick in each unknown, by the phase, for an
 *     autonomous orbit that is no flow
 * @param warnings what is left out, and why
 */
public record Sensitivities(
    Map<String, Double> period,
    Map<String, Double> growth,
    Map<String, Double> frequency,
    Map<String, Double> value,
    @Nullable AdjointMode shapes,
    @Nullable DoubleFunction<double[]> phaseResponse,
    List<String> warnings) {}
