from heatledger.cli.main import main

main()
