package io.gradsync.harness.scenario;

import io.gradsync.harness.scenario.hocon.Setting;
import io.gradsync.topology.delay.DelayModel;
import java.util.OptionalLong;

/** Reads the delay models. */
final class DelaySettings {
  private final MeasuredDelays measured = new MeasuredDelays();

  MeasuredDelays measured() {
    return measured;
  }

  DelayModel model(Setting draw) {
    if (draw.is("biased") || (draw.has("model") && draw.get("model").is("biased"))) {
      return new DelayModel.Biased(optional(draw.allowIfBlock("model", "jitter"), "jitter"), 0);
    }
    if (draw.has("file")) {
      return measured.model(draw);
    }
    draw.allowIfBlock("model", "excess", "deviation", "file");
    Setting model = draw.main("model");
    if (!model.isWord("uniform", "min", "max", "exponential", "normal", "biased")) {
      draw.allowIfBlock("model");
      return new DelayModel.Fixed(model.duration());
    } else if (model.is("exponential")) {
      draw.allowIfBlock("model", "excess");
      return new DelayModel.Exponential(optional(draw, "excess"));
    } else if (model.is("normal")) {
      return new DelayModel.Normal(optional(draw, "excess"), optional(draw, "deviation"));
    }
    draw.allowIfBlock("model");
    if (model.is("uniform")) {
      return new DelayModel.Uniform();
    }
    return model.is("min") ? new DelayModel.Min() : new DelayModel.Max();
  }

  private static OptionalLong optional(Setting draw, String key) {
    return draw.get(key, given -> OptionalLong.of(given.duration()), OptionalLong.empty());
  }
}
