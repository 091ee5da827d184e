"""Material laws, the section solver and statistics: what two topics share."""
