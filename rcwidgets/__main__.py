import sys

from rcwidgets.cli import main

sys.exit(main())
