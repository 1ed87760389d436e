from lagesplot.cli.main import main

main()
