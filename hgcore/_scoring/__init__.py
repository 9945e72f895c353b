"""What all link predictors share: their interface, blocks of pairs, splits and tallies."""
