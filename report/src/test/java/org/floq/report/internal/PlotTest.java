package org.floq.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
  @Test
  void contoursOfAParaboloidOnAStretchedGridAreCircles() {
    double[] line =
        IntStream.rangeClosed(0, 24).mapToDouble(k -> -Math.cos(Math.PI * k / 24)).toArray();
    double[] values = new double[25 * 25];
    Arrays.setAll(values, k -> -line[k % 25] * line[k % 25] - line[k / 25] * line[k / 25]);
    List<Polyline> contours = new ContourGrid(line, line, values).refined().contours(-0.25);
    assertEquals(1, contours.size());
    Polyline circle = contours.get(0);
    for (int k = 0; k < circle.size(); k++) {
      assertEquals(0.5, Math.hypot(circle.x()[k], circle.y()[k]), 3e-4);
    }
    assertEquals(Math.PI / 4, area(circle), 1e-3);
  }

  @Property(tries = 100, seed = "1")
  void filledContoursHoldExactlyTheNodesAboveTheirLevel(@ForAll long seed) {
    double[] x = {0, 1, 3, 4, 7, 8};
    double[] y = {0, 2, 3, 5, 6};
    double[] values = new Random(seed).doubles(30).toArray();
    Path2D region = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Polyline outline : new ContourGrid(x, y, values).padded().contours(0.5)) {
      region.moveTo(outline.x()[0], outline.y()[0]);
      IntStream.range(1, outline.size())
          .forEach(k -> region.lineTo(outline.x()[k], outline.y()[k]));
      assertEquals(outline.x()[0], outline.x()[outline.size() - 1]);
    }
    for (int k = 0; k < values.length; k++) {
      double inwardX = x[k % 6] * (1 - 1e-10) + 4.5e-10;
      double inwardY = y[k / 6] * (1 - 1e-10) + 3.5e-10;
      assertEquals(values[k] > 0.5, region.contains(inwardX, inwardY));
    }
  }

  @Property(tries = 100, seed = "2")
  void smoothingPassesThroughThePointsAndAddsNoExtreme(@ForAll long seed) {
    Random random = new Random(seed);
    Polyline points = new Polyline(random.doubles(7).toArray(), random.doubles(7).toArray());
    AxisScale unit = AxisScale.between("", 0, 1);
    double[] fine = points.smooth(unit, unit).y();
    for (int k = 0; k < fine.length - 1; k++) {
      int segment = k / Polyline.PIECES;
      assertEquals(points.y()[segment], fine[segment * Polyline.PIECES]);
      assertTrue((fine[k + 1] - fine[k]) * (points.y()[segment + 1] - points.y()[segment]) >= 0);
    }
  }

  @Property(tries = 300, seed = "3")
  void ticksSayWhereTheyAre(
      @ForAll @DoubleRange(min = -100, max = 100) double start,
      @ForAll @IntRange(min = -12, max = 3) int narrowness,
      @ForAll @IntRange(min = -20, max = 20) int decade) {
    double unit = Math.pow(10, decade);
    AxisScale scale =
        AxisScale.around(
            "p",
            AxisScale.Spacing.LINEAR,
            DoubleStream.of(start * unit, (start + Math.pow(10, narrowness)) * unit));
    Matcher power = Pattern.compile("\\^(.*)").matcher(StyledText.attribute(scale.title()));
    double factor = power.find() ? Math.pow(10, parse(power.group(1))) : 1;
    List<AxisScale.Tick> ticks = scale.ticks(8);
    assertTrue(ticks.size() >= 3 && ticks.size() <= 9);
    for (AxisScale.Tick tick : ticks) {
      assertEquals(
          tick.position(), factor * parse(tick.text()), 1e-5 * (scale.high() - scale.low()));
    }
  }

  @Test
  void numbersReachBeyondADouble() {
    assertEquals("6.081 × 10^6", flat(NumberText.of(6_081_234, 4)));
    assertEquals("−0.25 ± 1.5 i", flat(NumberText.pair(-0.25, -1.5, 4)));
    assertEquals("2 × 10^−1000", flat(NumberText.ofLogarithm(Math.log10(2) - 1000, 6)));
  }

  @Test
  void lightnessChangesSteadilyAlongTheColourMaps() {
    for (Palette palette : Palette.values()) {
      double mean = Math.abs(lightness(palette.at(0.5)) - lightness(palette.at(0))) / 8;
      for (int k = 0; k < 16; k++) {
        double step = lightness(palette.at((k + 1) / 16.0)) - lightness(palette.at(k / 16.0));
        assertEquals(palette == Palette.DIVERGING && k >= 8 ? -mean : mean, step, 0.2 * mean);
      }
    }
  }

  @Property(tries = 60, seed = "4")
  void anyNameStaysTextInAWellFormedFigure(@ForAll String noise) throws Exception {
    String name = StyledText.symbol("</text>&\"<a>" + noise);
    Panel panel = new Panel(AxisScale.between(name, 0, 1), AxisScale.between(name, 0, 1), 200, 100);
    Legend legend = new Legend();
    panel.point(0.5, 0.5, legend.add(name, Marker.of(Marker.Form.STAR, 3, Palette.INK)));
    String svg = Drawing.of(panel.titled(name), legend).svg(name);
    Document document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertEquals(0, document.getElementsByTagName("a").getLength());
    assertTrue(
        document
            .getElementsByTagName("tspan")
            .item(0)
            .getTextContent()
            .startsWith("</text>&\"<a>"));
  }

  private static String flat(String markup) {
    return StyledText.attribute(markup).replace('\u00a0', ' ');
  }

  private static double parse(String text) {
    return Double.parseDouble(text.replace('−', '-'));
  }

  private static double area(Polyline c) {
    return IntStream.range(1, c.size())
        .mapToDouble(k -> (c.x()[k - 1] * c.y()[k] - c.x()[k] * c.y()[k - 1]) / 2)
        .sum();
  }

  /** CIE L*. */
  private static double lightness(Color colour) {
    double[] weights = {0.2126, 0.7152, 0.0722};
    float[] rgb = colour.getRGBColorComponents(null);
    double luminance = 0;
    for (int k = 0; k < 3; k++) {
      luminance +=
          weights[k]
              * (rgb[k] < 0.04045 ? rgb[k] / 12.92 : Math.pow((rgb[k] + 0.055) / 1.055, 2.4));
    }
    return 116 * Math.cbrt(luminance) - 16;
  }
}
