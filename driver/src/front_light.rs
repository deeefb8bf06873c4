//! The front light of the Winstar 2.7" module.

use embedded_hal::pwm::SetDutyCycle;

/// A front light, dimmed through the PWM input of the board's LED driver.
///
/// The light is four LEDs in series at 12 V. The panel's controller has no say in it, and an MCU
/// pin cannot feed it directly.
#[derive(Debug)]
pub struct FrontLight<PWM> {
    pwm: PWM,
}

impl<PWM: SetDutyCycle> FrontLight<PWM> {
    /// Takes the PWM channel and leaves its duty cycle as it is.
    pub const fn new(pwm: PWM) -> Self {
        Self { pwm }
    }

    /// Sets the duty cycle: 0 is off, and 100 or more is fully on.
    ///
    /// # Errors
    /// If the PWM channel fails.
    pub fn set_percent(&mut self, percent: u8) -> Result<(), PWM::Error> {
        self.pwm.set_duty_cycle_percent(percent.min(100))
    }

    /// Gives the channel back.
    pub fn release(self) -> PWM {
        self.pwm
    }
}
