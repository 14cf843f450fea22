"""What is kept between runs. It only saves time: whatever goes wrong with it, the work is done again."""
